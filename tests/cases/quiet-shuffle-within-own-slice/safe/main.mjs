import { Worker, workerData } from 'node:worker_threads';
import { once } from 'node:events';
const a = new Float64Array(new SharedArrayBuffer(8000));
for (let i = 0; i < a.length; i++) a[i] = i;
await Promise.all([0, 1].map((id) => once(new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { a, lo: id * 500, hi: (id + 1) * 500 } }), 'exit')));
