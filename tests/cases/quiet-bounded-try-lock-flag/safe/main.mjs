import { Worker, workerData } from 'node:worker_threads';
const l = new Int32Array(new SharedArrayBuffer(4)), total = new Float64Array(new SharedArrayBuffer(8));
for (let i = 0; i < 2; i++) new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { l, total } });
