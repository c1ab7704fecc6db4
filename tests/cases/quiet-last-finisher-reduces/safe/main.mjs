import { Worker, workerData } from 'node:worker_threads';
const N = 4, left = new Int32Array(new SharedArrayBuffer(4)), parts = new Float64Array(new SharedArrayBuffer(N * 8 + 8));
left[0] = N;
for (let id = 0; id < N; id++) new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { id, N, left, parts } });
