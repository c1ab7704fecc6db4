import { workerData } from 'node:worker_threads';
const { l, data } = workerData;
function tryLock() {
  for (let spin = 0; spin < 100; spin++) if (Atomics.compareExchange(l, 0, 0, 1) === 0) return true;
  return false;
}
function lock() {
  let held = tryLock();
  while (!held) { Atomics.wait(l, 0, 1, 10); held = tryLock(); }
}
lock(); data[0] += 1; Atomics.store(l, 0, 0); Atomics.notify(l, 0);
