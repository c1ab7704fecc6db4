import { Worker, workerData } from 'node:worker_threads';
import { once } from 'node:events';
const state = new Int32Array(new SharedArrayBuffer(8)), result = new Float64Array(new SharedArrayBuffer(16));
await Promise.all([0, 1, 2].map((id) => once(new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { id, state, result } }), 'exit')));
console.log(result[0], result[1]);
