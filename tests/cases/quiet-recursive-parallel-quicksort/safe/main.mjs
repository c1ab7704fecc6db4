import { Worker, workerData } from 'node:worker_threads';
import { once } from 'node:events';
const a = new Float64Array(new SharedArrayBuffer(8000));
await once(new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { a, lo: 0, hi: 999, depth: 0 } }), 'exit');
console.log(a[0]);
