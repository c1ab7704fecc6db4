import { parentPort, workerData } from 'node:worker_threads';

const { marks, id, sums } = workerData;

let own = 0;
for (const mark of marks) own += mark;
sums[id] = own; // race: no-unsynchronized-write

let school = 0;
for (let other = 0; other < sums.length; other++) {
  school += sums[other]; // race: no-unsynchronized-write, no-read-before-ready
}
parentPort.postMessage(own / school);
