const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const TRAYS = 30;
const baked = new Int32Array(new SharedArrayBuffer(4));
new Worker(join(__dirname, 'packer.cjs'), { workerData: { baked, trays: TRAYS } });

const oven = setInterval(() => {
  const trays = Atomics.add(baked, 0, 1) + 1;
  Atomics.notify(baked, 0);
  if (trays === TRAYS) clearInterval(oven);
}, 5);
