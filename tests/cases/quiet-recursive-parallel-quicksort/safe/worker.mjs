import { Worker, workerData } from 'node:worker_threads';
import { once } from 'node:events';
const { a, lo, hi, depth } = workerData;
if (depth > 2 || hi - lo < 10) a.subarray(lo, hi + 1).sort();
else {
  let p = lo;
  for (let j = lo; j < hi; j++) if (a[j] < a[hi]) { [a[p], a[j]] = [a[j], a[p]]; p++; }
  [a[p], a[hi]] = [a[hi], a[p]];
  await Promise.all([[lo, p - 1], [p + 1, hi]].map(([lo, hi]) => once(new Worker(new URL('./worker.mjs', import.meta.url), { workerData: { a, lo, hi, depth: depth + 1 } }), 'exit')));
}
