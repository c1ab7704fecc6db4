import { Worker, isMainThread, threadId, workerData } from 'node:worker_threads';
import { LockerBank } from './bank.js';

if (isMainThread) {
  const memory = new SharedArrayBuffer(4 + 24 * 4);
  for (let n = 0; n < 3; n++) new Worker(new URL(import.meta.url), { workerData: memory });
} else {
  const bank = new LockerBank(workerData);
  for (let parcel = 1; parcel <= 10; parcel++) {
    try {
      console.log('locker', bank.deposit(threadId * 100 + parcel));
    } catch (error) {
      console.warn(String(error));
    }
  }
}
