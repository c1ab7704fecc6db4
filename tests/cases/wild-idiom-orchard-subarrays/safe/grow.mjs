import { workerData } from 'node:worker_threads';

const { trees, rain } = workerData;
for (let i = 0; i < trees.length; i++) {
  trees[i] += 0.3 * rain * Math.random();
}
trees.sort();
