import { workerData } from 'node:worker_threads';
import { Stats } from './stats.js';

const stats = new Stats(workerData.buffer);

let shown = 0;
while (!stats.finished) {
  const { requests } = stats;
  if (requests > shown) console.log(`${requests} so far`);
  shown = requests;
}
