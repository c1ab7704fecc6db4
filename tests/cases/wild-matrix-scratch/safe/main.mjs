import { Worker } from 'node:worker_threads';
import { once } from 'node:events';

const N = 64;
const doubles = (length) => new Float64Array(new SharedArrayBuffer(length * 8));
const job = { n: N, matrix: doubles(N * N).fill(0.5), vector: doubles(N).fill(2), out: doubles(N) };
const scratch = new Float64Array(N);
const exits = [];
for (let rank = 0; rank < 4; rank++) {
  exits.push(once(new Worker(new URL('./rows.mjs', import.meta.url), { workerData: { job, scratch, rank } }), 'exit'));
}
await Promise.all(exits);
console.log(job.out[0]);
