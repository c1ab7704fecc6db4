import { parentPort } from 'node:worker_threads';

parentPort.on('message', ({ digits, index, valid }) => {
  valid[index] = new Set(digits).size === 9 ? 1 : 0;
  parentPort.postMessage(index);
});
