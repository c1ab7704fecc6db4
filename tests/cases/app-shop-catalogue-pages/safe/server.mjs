import { createServer } from 'node:http';
import { Worker } from 'node:worker_threads';

let products = new Map();
let incoming = new Map();
const importer = new Worker(new URL('./importer.mjs', import.meta.url));

importer.on('message', (message) => {
  switch (message.type) {
    case 'begin':
      incoming = new Map();
      break;
    case 'page':
      for (const item of message.items) incoming.set(item.sku, item);
      break;
    case 'end':
      products = incoming;
      console.log('catalogue refreshed');
  }
});

createServer((request, response) => {
  const product = products.get(request.url.slice(1));
  response.writeHead(product ? 200 : 404).end(JSON.stringify(product));
}).listen(8080);
