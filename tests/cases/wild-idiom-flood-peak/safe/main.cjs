const { Worker } = require('node:worker_threads');
const { PEAK, SAMPLES, BYTES } = require('./layout.cjs');

const stats = new Int32Array(new SharedArrayBuffer(BYTES));
const gauge = new Worker(`${__dirname}/gauge.cjs`, { workerData: stats });
const display = setInterval(() => {
  console.log(`peak ${Atomics.load(stats, PEAK)} mm, ${Atomics.load(stats, SAMPLES)} samples`);
}, 20);
gauge.on('exit', () => clearInterval(display));
