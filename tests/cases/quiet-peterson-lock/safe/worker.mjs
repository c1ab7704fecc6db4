import { workerData } from 'node:worker_threads';
const { me, f, data } = workerData;
const other = 1 - me, TURN = 2;
for (let i = 0; i < 100; i++) {
  Atomics.store(f, me, 1);
  Atomics.store(f, TURN, other);
  while (Atomics.load(f, other) && Atomics.load(f, TURN) === other);
  data[0] += 1;
  Atomics.store(f, me, 0);
}
