import { Worker, workerData } from 'node:worker_threads';
const out = new Float64Array(new SharedArrayBuffer(32));
for (let id = 0; id < 4; id++) new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { id, out } });
process.on('exit', () => console.log(out.join()));
