import { Worker, workerData } from 'node:worker_threads';
import { once } from 'node:events';
const next = new Int32Array(new SharedArrayBuffer(4)), out = new Float64Array(new SharedArrayBuffer(8000));
next[0] = 1000;
await Promise.all([0, 1].map(() => once(new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { next, out } }), 'exit')));
