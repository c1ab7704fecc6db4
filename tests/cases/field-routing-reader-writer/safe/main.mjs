import { setTimeout as sleep } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { ReadWriteLock } from './rwlock.mjs';

const guard = new SharedArrayBuffer(4);
const nextHop = new Uint8Array(new SharedArrayBuffer(256));
const lock = new ReadWriteLock(guard);
for (let n = 0; n < 2; n++) new Worker(new URL('./forward.mjs', import.meta.url), { workerData: { guard, nextHop } });

for (let link = 1; link <= 5; link++) {
  await sleep(10);
  lock.lockWrite();
  nextHop.copyWithin(128, 0, 128).fill(link, 0, 128);
  lock.unlockWrite();
}
