const { once } = require('node:events');
const fs = require('node:fs');
const { Worker } = require('node:worker_threads');

const HALF = 32_768;

async function mask(source, target) {
  const block = new Uint8Array(new SharedArrayBuffer(2 * HALF));
  block.set(fs.readFileSync(source).subarray(0, 2 * HALF));
  const workers = [0, 1].map((part) =>
    new Worker(`${__dirname}/mask.cjs`, { workerData: { block, start: part * HALF, length: HALF } }));
  await Promise.all(workers.map((worker) => once(worker, 'exit')));
  fs.writeFileSync(target, block);
}

mask(process.argv[2], process.argv[3]);
