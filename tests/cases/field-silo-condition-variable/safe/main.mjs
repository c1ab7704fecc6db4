import { Worker } from 'node:worker_threads';

const words = new Int32Array(new SharedArrayBuffer(8));
const tonnes = new Int32Array(new SharedArrayBuffer(4));
const hire = (change, loads) =>
  new Worker(new URL('./farm.mjs', import.meta.url), { workerData: { words, tonnes, change, loads } });

hire(1, 50);
hire(1, 50);
hire(-1, 100);
