import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const spaces = new Int32Array(new SharedArrayBuffer(4));
Atomics.store(spaces, 0, 300);

const entrances = Array.from({ length: 3 }, () =>
  new Worker(new URL('./entrance.mjs', import.meta.url), { workerData: spaces }));
const reports = await Promise.all(entrances.map((entrance) => once(entrance, 'message')));
console.log('admitted', reports.flat());
