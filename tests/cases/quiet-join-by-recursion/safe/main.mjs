import { Worker, workerData } from 'node:worker_threads';
import { once } from 'node:events';
const out = new Float64Array(new SharedArrayBuffer(32));
const ws = [0, 1, 2, 3].map((id) => new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { id, out } }));
const exits = ws.map((w) => once(w, 'exit'));
async function join(i = 0) { if (i < exits.length) { await exits[i]; await join(i + 1); } }
await join();
console.log(out.join());
