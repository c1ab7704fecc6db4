const { availableParallelism } = require('node:os');
const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const miners = availableParallelism();
const solved = new Uint8Array(new SharedArrayBuffer(1));

for (let offset = 0; offset < miners; offset++) {
  const workerData = { header: process.argv[2], offset, miners, solved };
  new Worker(join(__dirname, 'miner.cjs'), { workerData }).on('message', (nonce) => console.log({ nonce }));
}
