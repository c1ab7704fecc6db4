const { workerData } = require('node:worker_threads');

const { noise, start, end } = workerData;
for (let i = start; i < end; i++) {
  noise[i] = Math.random() - Math.random();
}
