import { Worker, isMainThread, workerData } from 'node:worker_threads';

import { once } from 'node:events';
const stats = { errors: 0, lines: 0 };
function scan(lines) {
  for (const line of lines) {
    stats.lines++; // race: no-unshared-state
    if (line.includes('ERROR')) stats.errors++; // race: no-unshared-state
  }
}
function report() { console.log(JSON.stringify(stats)); } // race: no-unshared-state
if (isMainThread) {
  await once(new Worker(new URL(import.meta.url), { workerData: ['ok', 'ERROR'] }), 'exit');
  report(); // race: no-unshared-state
} else scan(workerData);
