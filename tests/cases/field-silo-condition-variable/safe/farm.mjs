import { workerData } from 'node:worker_threads';
import { Monitor } from './monitor.mjs';

const CAPACITY = 10;
const { tonnes, change, loads } = workerData;
const monitor = new Monitor(workerData.words);

for (let load = 0; load < loads; load++) {
  monitor.enter();
  while (tonnes[0] + change < 0 || tonnes[0] + change > CAPACITY) monitor.wait();
  tonnes[0] += change;
  monitor.broadcast();
  monitor.exit();
}
