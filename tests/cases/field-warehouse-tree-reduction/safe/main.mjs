import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const AISLES = 8;
const weights = new Float64Array(new SharedArrayBuffer(8 * AISLES));
const sync = new Int32Array(new SharedArrayBuffer(8));

const done = [];
for (let aisle = 0; aisle < AISLES; aisle++) {
  const worker = new Worker(new URL('./weigh.mjs', import.meta.url), { workerData: { weights, sync, aisle } });
  done.push(once(worker, 'exit'));
}
await Promise.all(done);
console.log(weights[0], 'kg');
