import { Worker } from 'node:worker_threads';
import { once } from 'node:events';

const stripes = new Int32Array(new SharedArrayBuffer(4 * 4));
const votes = new Float64Array(new SharedArrayBuffer(8 * 12));
const boxes = [[0, 5, 5, 11], [5, 1, 0], [9, 5]];
await Promise.all(boxes.map((ballots) =>
  once(new Worker(new URL('./counter.mjs', import.meta.url), { workerData: { stripes, votes, ballots } }), 'exit')));
console.log(votes.indexOf(Math.max(...votes)));
