import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const MONTHS = 360;
const THREADS = 4;
const balance = new Float64Array(new SharedArrayBuffer(8 * (MONTHS + 1)));
balance[0] = 250_000;

const share = MONTHS / THREADS;
const exits = [];
for (let t = 0; t < THREADS; t++) {
  const months = { first: 1 + t * share, end: 1 + (t + 1) * share };
  exits.push(once(new Worker(new URL('./amortise.mjs', import.meta.url), { workerData: { balance, months } }), 'exit'));
}
await Promise.all(exits);
console.log('owed at the end', balance[MONTHS]);
