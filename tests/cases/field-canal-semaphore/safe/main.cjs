const { once } = require('node:events');
const { Worker, isMainThread, workerData } = require('node:worker_threads');
const semaphore = require('./semaphore.cjs');

const BOATS = 6;

if (isMainThread) {
  const permits = new Int32Array(new SharedArrayBuffer(4)).fill(2);
  const passedAt = new Float64Array(new SharedArrayBuffer(8 * BOATS));
  const boats = Array.from({ length: BOATS }, (_, boat) => new Worker(__filename, { workerData: { permits, passedAt, boat } }));
  Promise.all(boats.map((boat) => once(boat, 'exit'))).then(() => console.log(passedAt));
} else {
  const basin = semaphore(workerData.permits);
  basin.acquire();
  try {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 25);
    workerData.passedAt[workerData.boat] = Date.now();
  } finally {
    basin.release();
  }
}
