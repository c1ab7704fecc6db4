import { workerData } from 'node:worker_threads';

const { status, port } = workerData;

port.on('message', (css) => {
  port.postMessage(css.replace(/\s+/g, ''));
  Atomics.store(status, 0, 1);
  Atomics.notify(status, 0);
});
