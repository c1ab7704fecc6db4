import { workerData } from 'node:worker_threads';
const { id, N, left, parts } = workerData;
parts[id] = Math.random();
if (Atomics.sub(left, 0, 1) === 1) {
  for (let i = 0; i < N; i++) parts[N] += parts[i];
  console.log(parts[N]);
}
