const { Worker } = require('node:worker_threads');

const silo = new Float64Array(new SharedArrayBuffer(16));
for (const loads of [[12.5, 9.1], [14.2, 11]]) {
  new Worker(`${__dirname}/bridge.cjs`, { workerData: { silo, loads } });
}
