import { Worker } from 'node:worker_threads';

const KILOMETRES = 400;
const towers = [
  { id: 1, at: 60, reach: 70 },
  { id: 2, at: 170, reach: 80 },
  { id: 3, at: 300, reach: 90 },
];
const layers = towers.map(() => new Uint8Array(new SharedArrayBuffer(KILOMETRES)));

function survey(tower, road) {
  return new Promise((resolve, reject) => {
    new Worker(new URL('./survey.mjs', import.meta.url), { workerData: { tower, road } })
      .on('error', reject)
      .on('exit', resolve);
  });
}

await Promise.all(towers.map((tower, n) => survey(tower, layers[n])));
const servedBy = Uint8Array.from({ length: KILOMETRES }, (_, km) => Math.max(...layers.map((layer) => layer[km])));
console.log(servedBy.join(''));
