import { Worker } from 'node:worker_threads';

const hit = new Int32Array(new SharedArrayBuffer(4));
const scan = (bases) => new Promise((resolve, reject) => {
  const worker = new Worker(new URL('./scan.mjs', import.meta.url), { workerData: { bases, motif: 'TATA', hit } });
  worker.once('message', resolve).once('error', reject);
});
const positions = await Promise.all(['GGCTATAGC', 'CCGGAATT', 'ATATATCG'].map(scan));
console.log(positions.some((at) => at >= 0));
