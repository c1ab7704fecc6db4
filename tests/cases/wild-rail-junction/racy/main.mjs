import { Worker } from 'node:worker_threads';

const signals = new Int32Array(new SharedArrayBuffer(8));
new Worker(new URL('./train.mjs', import.meta.url), { workerData: { signals, heading: 'up' } });
new Worker(new URL('./train.mjs', import.meta.url), { workerData: { signals, heading: 'down' } });
