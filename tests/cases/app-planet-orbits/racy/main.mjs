import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const BODIES = 120;
const SHARE = 30;
const position = new Float64Array(new SharedArrayBuffer(BODIES * 8));
const velocity = new Float64Array(new SharedArrayBuffer(BODIES * 8));
for (let body = 0; body < BODIES; body++) position[body] = Math.random() * 1000;

const crew = Array.from({ length: BODIES / SHARE }, (_, rank) =>
  new Worker(new URL('./integrate.mjs', import.meta.url), {
    workerData: { position, velocity, first: rank * SHARE, end: (rank + 1) * SHARE },
  }));

function everyone(order) {
  return Promise.all(crew.map((worker) => {
    worker.postMessage(order);
    return once(worker, 'message');
  }));
}

for (let tick = 0; tick < 100; tick++) {
  await everyone('step');
}
console.log(position[0]);
for (const worker of crew) worker.terminate();
