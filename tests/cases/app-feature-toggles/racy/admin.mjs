import { createServer } from 'node:http';
import { BroadcastChannel, Worker } from 'node:worker_threads';

const toggles = { darkMode: false, newCheckout: false };
const channel = new BroadcastChannel('toggles');

const renderer = new Worker(new URL('./renderer.mjs', import.meta.url));
renderer.once('message', () => {
  channel.postMessage(toggles); // race: no-unsafe-map-publication
  createServer(handle).listen(9000);
});

function handle(request, response) {
  const [, feature, state] = request.url.split('/');
  toggles[feature] = state === 'on'; // race: no-unsafe-map-publication
  response.end('saved');
}
