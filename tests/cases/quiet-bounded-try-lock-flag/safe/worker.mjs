import { parentPort, workerData } from 'node:worker_threads';
const { l, total } = workerData;
let pending = 0;
for (let i = 0; i < 1000; i++) {
  pending += i;
  let got = false;
  for (let tries = 0; tries < 10 && !got; tries++) got = Atomics.compareExchange(l, 0, 0, 1) === 0;
  if (got) { total[0] += pending; pending = 0; Atomics.store(l, 0, 0); }
}
parentPort.postMessage(pending);
