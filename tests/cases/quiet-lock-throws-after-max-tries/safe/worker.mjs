import { workerData } from 'node:worker_threads';
import assert from 'node:assert';
const { l, total } = workerData;
function lock() {
  let tries = 0;
  while (tries < 1000 && Atomics.compareExchange(l, 0, 0, 1) !== 0) { Atomics.wait(l, 0, 1, 5); tries++; }
  if (tries === 1000) throw new Error('lock timed out');
}
lock();
total[0] += 1;
Atomics.store(l, 0, 0);
Atomics.notify(l, 0);
