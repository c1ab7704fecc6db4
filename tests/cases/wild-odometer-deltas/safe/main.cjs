const { Worker } = require('node:worker_threads');

const BLOCK = 100;
const readings = new Float64Array(new SharedArrayBuffer(8 * (3 * BLOCK + 1)));
for (let i = 0; i < readings.length; i++) readings[i] = i * i;
const trips = new Float64Array(new SharedArrayBuffer(8 * 3 * BLOCK));

let running = 3;
for (let k = 0; k < 3; k++) {
  const worker = new Worker(`${__dirname}/delta.cjs`, {
    workerData: { readings, trips, from: k * BLOCK, to: (k + 1) * BLOCK },
  });
  worker.on('exit', () => {
    running -= 1;
    if (running === 0) console.log(trips[BLOCK - 1]);
  });
}
