import { Worker, workerData } from 'node:worker_threads';
const gate = new Int32Array(new SharedArrayBuffer(4)), params = new Float64Array(new SharedArrayBuffer(16));
for (let i = 0; i < 3; i++) new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { gate, params } });
params[0] = Date.now();
Atomics.store(gate, 0, 1);
let left = 3;
while (left--) Atomics.notify(gate, 0, 1);
