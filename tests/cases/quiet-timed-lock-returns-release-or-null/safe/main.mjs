import { Worker, workerData } from 'node:worker_threads';
import { once } from 'node:events';
const lock = new Int32Array(new SharedArrayBuffer(4)), total = new Float64Array(new SharedArrayBuffer(8));
await Promise.all([0, 1].map(() => once(new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { lock, total } }), 'exit')));
console.log(total[0]);
