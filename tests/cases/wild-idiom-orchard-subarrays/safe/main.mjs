import { Worker } from 'node:worker_threads';
import { once } from 'node:events';

const ROWS = 4;
const TREES = 50;
const heights = new Float32Array(new SharedArrayBuffer(4 * ROWS * TREES)).fill(1.2);

async function growSeason(rain) {
  const jobs = [];
  for (let row = 0; row < ROWS; row++) {
    const trees = heights.subarray(row * TREES, (row + 1) * TREES);
    jobs.push(once(new Worker(new URL('./grow.mjs', import.meta.url), { workerData: { trees, rain } }), 'exit'));
  }
  await Promise.all(jobs);
}
for (const rain of [0.8, 1.1]) await growSeason(rain);
console.log(heights[0]);
