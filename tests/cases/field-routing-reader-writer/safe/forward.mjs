import { workerData } from 'node:worker_threads';
import { ReadWriteLock } from './rwlock.mjs';

const lock = new ReadWriteLock(workerData.guard);
const sent = new Uint32Array(6);
for (let packet = 0; packet < 1e6; packet++) {
  lock.lockRead();
  sent[workerData.nextHop[packet & 255]]++;
  lock.unlockRead();
}
console.log(sent);
