import { workerData } from 'node:worker_threads';

const { readings, total } = workerData;

for (const millimetres of readings) {
  if (millimetres === 0) continue;
  Atomics.add(total, 0, Math.round(millimetres * 10));
}
