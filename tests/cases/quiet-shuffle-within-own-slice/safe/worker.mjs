import { workerData } from 'node:worker_threads';
const { a, lo, hi } = workerData;
for (let i = hi - 1; i > lo; i--) {
  const j = lo + Math.floor(Math.random() * (i - lo + 1));
  [a[i], a[j]] = [a[j], a[i]];
}
