const { Worker } = require('node:worker_threads');

const memory = new SharedArrayBuffer(4 + 3);
for (const cars of [3, 4]) {
  const barrier = new Worker(`${__dirname}/barrier.cjs`, { workerData: { memory, cars } });
  barrier.on('message', (bay) => console.log(bay ?? 'full'));
}
