const { Worker, isMainThread, threadId, workerData } = require('node:worker_threads');
const Journal = require('./journal.cjs');

if (isMainThread) {
  const memory = new SharedArrayBuffer(65_536);
  for (let n = 0; n < 4; n++) new Worker(__filename, { workerData: memory });
} else {
  const journal = new Journal(workerData);
  for (let span = 0; span < 100; span++) journal.append(`thread ${threadId} span ${span}`);
}
