const { Worker } = require('node:worker_threads');

const peak = new Int32Array(new SharedArrayBuffer(4));
const years = process.argv.slice(2);
let running = years.length;

for (const file of years) {
  const worker = new Worker(require.resolve('./year.cjs'), { workerData: { file, peak } });
  worker.on('exit', () => {
    if (--running === 0) console.log(`highest level: ${peak[0]} mm`);
  });
}
