import { workerData } from 'node:worker_threads';
import { barrier } from './barrier.mjs';

const { weights, sync, aisle } = workerData;
weights[aisle] = 400 + 35 * aisle;

barrier(sync, weights.length);
for (let half = weights.length / 2; half >= 1; half /= 2) {
  if (aisle < half) weights[aisle] += weights[aisle + half]; // race: no-unsynchronized-write
}
