import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const stations = [
  [0.2, 1.4, 0, 3.1],
  [0, 0, 5.6, 0.8],
  [2.2, 0.1, 0.1, 0],
  [0.4, 0, 0, 1.9],
];
const total = new Int32Array(new SharedArrayBuffer(4));

const exits = stations.map((readings) => {
  const worker = new Worker(new URL('./station.mjs', import.meta.url), { workerData: { readings, total } });
  return once(worker, 'exit');
});
await Promise.all(exits);
console.log(`${total[0] / 10} mm`);
