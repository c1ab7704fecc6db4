const { once } = require('node:events');
const { availableParallelism } = require('node:os');
const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const blocks = Math.max(2, availableParallelism());
const DAYS_PER_BLOCK = 1000;
const rain = new Float64Array(new SharedArrayBuffer(8 * blocks * DAYS_PER_BLOCK)).fill(1.5);
const totals = new Float64Array(new SharedArrayBuffer(8 * blocks));

const workers = Array.from({ length: blocks }, (_, block) =>
  new Worker(join(__dirname, 'scan.cjs'), { workerData: { rain, totals, block, size: DAYS_PER_BLOCK } }));

function everyone(phase) {
  return Promise.all(workers.map((worker) => {
    worker.postMessage(phase);
    return once(worker, 'message');
  }));
}

(async () => {
  await everyone('total');
  await everyone('scan');
  console.log(rain.at(-1));
  workers.forEach((worker) => worker.terminate());
})();
