import { parentPort, workerData } from 'node:worker_threads';

const { header, route } = workerData;
Atomics.wait(header, 0, 0);
const count = Atomics.load(header, 0);
let ceiling = 0;
for (let n = 0; n < count; n++) {
  ceiling = Math.max(ceiling, route[n * 3 + 2]);
}
parentPort.postMessage(ceiling);
