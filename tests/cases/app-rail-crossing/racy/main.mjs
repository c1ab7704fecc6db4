import { Worker } from 'node:worker_threads';

const signals = new Int32Array(new SharedArrayBuffer(8));
new Worker(new URL('./eastbound.mjs', import.meta.url), { workerData: signals });
new Worker(new URL('./westbound.mjs', import.meta.url), { workerData: signals });
