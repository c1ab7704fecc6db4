const { Worker, isMainThread, threadId, workerData } = require('node:worker_threads');
const { createJournal } = require('./journal.cjs');

if (isMainThread) {
  const flag = new SharedArrayBuffer(4);
  for (let writer = 0; writer < 4; writer++) new Worker(__filename, { workerData: flag });
} else {
  const record = createJournal(workerData, 'audit.log');
  for (let entry = 0; entry < 100; entry++) record(`thread ${threadId}`, `entry ${entry}`);
}
