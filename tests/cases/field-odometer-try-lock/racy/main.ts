import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const buffer = new SharedArrayBuffer(16);
const vans = [[3.2, 8.1], [12.4, 0.7, 5.5]].map(
  (trips) => new Worker(new URL('./van.js', import.meta.url), { workerData: { buffer, trips } }),
);

for (const exit of vans.map((van) => once(van, 'exit'))) await exit;
console.log(new DataView(buffer).getFloat64(8), 'km');
