import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';

import { once } from 'node:events';
const stats = { errors: 0, lines: 0 };
function scan(lines) {
  for (const line of lines) {
    stats.lines++;
    if (line.includes('ERROR')) stats.errors++;
  }
}
function report(totals) { console.log(JSON.stringify(totals)); }
if (isMainThread) {
  const [totals] = await once(new Worker(new URL(import.meta.url), { workerData: ['ok', 'ERROR'] }), 'message');
  report(totals);
} else {
  scan(workerData);
  parentPort.postMessage(stats);
}
