const { Worker } = require('node:worker_threads');

const due = new SharedArrayBuffer(4);
const frames = new Int32Array(due);

new Worker(`${__dirname}/capture.cjs`, { workerData: { due, total: 240 } })
  .on('exit', () => clearInterval(timer));

const timer = setInterval(() => {
  Atomics.add(frames, 0, 1);
  Atomics.notify(frames, 0);
}, 15_000);
