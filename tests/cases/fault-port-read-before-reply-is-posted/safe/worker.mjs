import { parentPort } from 'node:worker_threads';

parentPort.on('message', ({ text, signal, port }) => {
  port.postMessage(text.toUpperCase());
  Atomics.store(signal, 0, 1);
  Atomics.notify(signal, 0);
});
