import { Worker } from 'node:worker_threads';

const word = new Int32Array(new SharedArrayBuffer(4));
const stack = new Float32Array(new SharedArrayBuffer(4 * 64));
for (const gain of [1, 1.5, 2]) {
  new Worker(new URL('./expose.js', import.meta.url), { workerData: { word, stack, gain } });
}
