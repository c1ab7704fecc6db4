const { join } = require('node:path');
const { Worker } = require('node:worker_threads');
const { slices } = require('./slices.cjs');

const noise = new Float32Array(new SharedArrayBuffer(1000 * 4));
const running = new Set();

for (const { start, end } of slices(noise.length, 3)) {
  const worker = new Worker(join(__dirname, 'noise.cjs'), { workerData: { noise, start, end } });
  running.add(worker);
  worker.on('exit', () => {
    running.delete(worker);
    if (running.size === 0) console.log(noise.subarray(330, 336));
  });
}
