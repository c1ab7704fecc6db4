import { workerData } from 'node:worker_threads';
const { next, out } = workerData;
for (;;) {
  const end = Atomics.load(next, 0);
  if (end === 0) break;
  const start = end - Math.ceil(end / 8);
  if (Atomics.compareExchange(next, 0, end, start) !== end) continue;
  for (let i = start; i < end; i++) out[i] += i;
}
