import { Worker, workerData, threadId } from 'node:worker_threads';
const out = new Float64Array(new SharedArrayBuffer(32));
const ws = [0, 1, 2, 3].map((id) => new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { id, out } }));
while (ws.some((w) => w.threadId !== -1)) await new Promise((r) => setTimeout(r, 10));
console.log(out.join());
