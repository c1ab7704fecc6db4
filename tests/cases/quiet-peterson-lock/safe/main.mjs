import { Worker, workerData } from 'node:worker_threads';
const f = new Int32Array(new SharedArrayBuffer(12)), data = new Float64Array(new SharedArrayBuffer(8));
for (let me = 0; me < 2; me++) new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { me, f, data } });
