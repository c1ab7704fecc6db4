const { Worker } = require('node:worker_threads');

const cancel = new Int32Array(new SharedArrayBuffer(4));
const dialler = new Worker(`${__dirname}/dial.cjs`, { workerData: { cancel } });
const timer = setTimeout(() => Atomics.store(cancel, 0, 1), 400);
dialler.once('message', (outcome) => {
  clearTimeout(timer);
  console.log(outcome);
});
