import { createServer } from 'node:http';
import { Worker } from 'node:worker_threads';

const products = new Map();
const importer = new Worker(new URL('./importer.mjs', import.meta.url));

importer.on('message', (message) => {
  switch (message.type) {
    case 'begin':
      products.clear(); // race: no-unsafe-map-publication
      break;
    case 'page':
      for (const item of message.items) products.set(item.sku, item); // race: no-unsafe-map-publication
      break;
    case 'end':
      console.log('catalogue refreshed');
  }
});

createServer((request, response) => {
  const product = products.get(request.url.slice(1)); // race: no-unsafe-map-publication
  response.writeHead(product ? 200 : 404).end(JSON.stringify(product));
}).listen(8080);
