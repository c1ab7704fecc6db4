import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

const STARS = 300;
const lanes = Math.min(8, availableParallelism() + 1);
const position = new Float64Array(new SharedArrayBuffer(8 * STARS));
const force = new Float64Array(new SharedArrayBuffer(8 * STARS));
for (let star = 0; star < STARS; star++) position[star] = star ** 1.1;

const script = new URL('./gravity.mjs', import.meta.url);
const workers = [...Array(lanes).keys()].map((lane) => new Worker(script, { workerData: { position, force, lane, lanes } }));
await Promise.all(workers.map((worker) => once(worker, 'exit')));
console.log('net force', force.reduce((a, b) => a + b));
