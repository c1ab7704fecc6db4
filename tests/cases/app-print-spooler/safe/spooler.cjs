const { Worker, isMainThread, workerData } = require('node:worker_threads');
const { lock, unlock, awaitSignal, broadcast } = require('./sync.cjs');

const cells = (count) => new Int32Array(new SharedArrayBuffer(count * 4));

if (isMainThread) {
  const spool = { sync: cells(2), depth: cells(1), jobs: cells(16) };
  new Worker(__filename, { workerData: spool });
  new Worker(__filename, { workerData: spool });
  for (const pages of [3, 12, 1, 40]) {
    lock(spool.sync);
    spool.jobs[spool.depth[0]++] = pages;
    unlock(spool.sync);
    broadcast(spool.sync);
  }
} else {
  const { sync, depth, jobs } = workerData;
  for (;;) {
    lock(sync);
    while (depth[0] === 0) awaitSignal(sync);
    const pages = jobs[--depth[0]];
    unlock(sync);
    console.log(`printing ${pages} pages`);
  }
}
