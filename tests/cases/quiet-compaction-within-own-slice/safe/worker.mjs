import { parentPort, workerData } from 'node:worker_threads';
const { a, lo, hi } = workerData;
let kept = lo;
for (let i = lo; i < hi; i++) if (a[i] > 0) a[kept++] = a[i];
parentPort.postMessage(kept - lo);
