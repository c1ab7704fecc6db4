import { parentPort } from 'node:worker_threads';

parentPort.on('message', ({ text, signal, port }) => {
  Atomics.store(signal, 0, 1); // race: no-read-before-ready, require-notify
  Atomics.notify(signal, 0); // race: no-read-before-ready, require-notify
  port.postMessage(text.toUpperCase()); // race: no-read-before-ready, require-notify
});
