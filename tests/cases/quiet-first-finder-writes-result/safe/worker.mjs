import { workerData } from 'node:worker_threads';
const { id, state, result } = workerData;
for (let n = id; n < 1e6 && !Atomics.load(state, 0); n += 3) {
  if (n * n % 9973 !== 17) continue;
  const first = Atomics.exchange(state, 0, 1) === 0;
  if (first) { result[0] = n; result[1] = id; }
  break;
}
