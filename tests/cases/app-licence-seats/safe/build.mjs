import { execFileSync } from 'node:child_process';
import { Worker, isMainThread, workerData } from 'node:worker_threads';
import { giveBack, take } from './semaphore.mjs';

if (isMainThread) {
  const seats = new Int32Array(new SharedArrayBuffer(8));
  seats[0] = 2;
  for (const unit of process.argv.slice(2)) new Worker(new URL(import.meta.url), { workerData: { seats, unit } });
} else {
  take(workerData.seats);
  try {
    execFileSync('cc', ['-c', workerData.unit]);
  } finally {
    giveBack(workerData.seats);
  }
}
