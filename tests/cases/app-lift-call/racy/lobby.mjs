import { createInterface } from 'node:readline';
import { Worker } from 'node:worker_threads';

const request = new Int32Array(new SharedArrayBuffer(4));
const car = new Worker(new URL('./car.mjs', import.meta.url), { workerData: { request } });
car.on('message', (floor) => console.log(`doors open at ${floor}`));

function callLift(floor) {
  Atomics.notify(request, 0); // race: require-notify
  Atomics.store(request, 0, floor); // race: require-notify
}

for await (const line of createInterface({ input: process.stdin })) {
  const floor = Number.parseInt(line, 10);
  if (floor >= 1 && floor <= 12) callLift(floor);
}
