import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const weights = new Float64Array(new SharedArrayBuffer(256 * 8));
const stripes = new Int32Array(new SharedArrayBuffer(16 * 4));
const reads = ['ACGTTGCAACGT', 'TTGACCAGTACG', 'GGCATACGTTGA'];

await Promise.all(reads.map((read) =>
  once(new Worker(new URL('./count.mjs', import.meta.url), { workerData: { read, weights, stripes } }), 'exit')));
console.log('commonest fragment:', weights.indexOf(Math.max(...weights)));
