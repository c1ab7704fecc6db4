import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

const genome = new Uint8Array(new SharedArrayBuffer(1 << 20));
for (let i = 0; i < genome.length; i++) genome[i] = (i * 7 + (i >> 3)) % 4;

const threads = availableParallelism();
const stretch = Math.ceil(genome.length / threads);
const counts = new Uint32Array(new SharedArrayBuffer(4 * 4 * threads));

const jobs: Promise<unknown>[] = [];
for (let id = 0; id < threads; id++) {
  const bases = genome.subarray(id * stretch, (id + 1) * stretch);
  const tally = counts.subarray(id * 4, id * 4 + 4);
  jobs.push(once(new Worker(new URL('./count.js', import.meta.url), { workerData: { bases, tally } }), 'exit'));
}
await Promise.all(jobs);

const totals = [0, 0, 0, 0];
counts.forEach((count, slot) => (totals[slot % 4] += count));
console.log(totals);
