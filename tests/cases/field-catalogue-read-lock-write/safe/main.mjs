import { Worker } from 'node:worker_threads';

const state = new Int32Array(new SharedArrayBuffer(4));
const shelves = new Int32Array(new SharedArrayBuffer(4 * 50));
const requests = new Int32Array(new SharedArrayBuffer(4 * 50));
for (let desk = 0; desk < 3; desk++) {
  new Worker(new URL('./desk.mjs', import.meta.url), { workerData: { state, shelves, requests } });
}
