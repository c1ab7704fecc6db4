import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

const fireflies = Math.max(2, availableParallelism());
const phases = new Float64Array(new SharedArrayBuffer(8 * fireflies));
const gate = new Int32Array(new SharedArrayBuffer(8));
for (let i = 0; i < fireflies; i++) phases[i] = Math.random();
gate[0] = fireflies;

await Promise.all(Array.from({ length: fireflies }, (_, id) =>
  once(new Worker(new URL('./firefly.js', import.meta.url), { workerData: { phases, gate, id } }), 'exit')));
console.log(phases);
