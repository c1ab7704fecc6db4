import { Worker, workerData } from 'node:worker_threads';
import { once } from 'node:events';
const out = new Float64Array(new SharedArrayBuffer(160)), running = new Map();
for (let id = 0; id < 20; id++) running.set(id, once(new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { id, out } }), 'exit').then(() => id));
while (running.size) { const id = await Promise.race(running.values()); running.delete(id); console.log('finished', id); }
console.log(out.join());
