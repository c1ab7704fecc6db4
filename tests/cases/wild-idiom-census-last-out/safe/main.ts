import { Worker } from 'node:worker_threads';

const districts: number[][] = [[2, 4, 1], [3, 3], [5, 1, 2, 2]];
const counts = new Uint32Array(new SharedArrayBuffer(4 * districts.length));
const outstanding = new Int32Array(new SharedArrayBuffer(4));
outstanding[0] = districts.length;

for (const [district, households] of districts.entries()) {
  const worker = new Worker(new URL('./count.js', import.meta.url), { workerData: { district, households, counts, outstanding } });
  worker.on('message', (population: number) => console.log(population));
}
