const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const THREADS = 4;
const PER_THREAD = 250;
const cursors = new Int32Array(new SharedArrayBuffer(4 * THREADS));
const scores = new Int16Array(new SharedArrayBuffer(2 * THREADS * PER_THREAD));

let live = THREADS;
for (let me = 0; me < THREADS; me++) {
  const worker = new Worker(join(__dirname, 'score.cjs'), { workerData: { cursors, scores, me, perThread: PER_THREAD } });
  worker.on('exit', () => {
    live--;
    if (!live) console.log('best score', Math.max(...scores));
  });
}
