import { workerData } from 'node:worker_threads';
const s = workerData;
for (let i = 0; i < 100; i++) {
  while (Atomics.wait(s, 0, 0) !== 'not-equal');
  s[2] += s[1];
  Atomics.xor(s, 0, 1); Atomics.notify(s, 0);
}
