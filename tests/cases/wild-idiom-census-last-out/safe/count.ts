import { parentPort, workerData } from 'node:worker_threads';

const { district, households, counts, outstanding } = workerData;
for (const people of households as number[]) {
  counts[district] += people;
}
const wasLast = Atomics.sub(outstanding, 0, 1) === 1;
if (wasLast) {
  let population = 0;
  for (const count of counts) population += count;
  parentPort!.postMessage(population);
}
