import { parentPort, workerData } from 'node:worker_threads';

const { marks, id, sums } = workerData;
function meet(arrived, parties) {
  Atomics.add(arrived, 0, 1);
  Atomics.notify(arrived, 0);
  let seen;
  while ((seen = Atomics.load(arrived, 0)) < parties) Atomics.wait(arrived, 0, seen);
}

let own = 0;
for (const mark of marks) own += mark;
sums[id] = own;
meet(workerData.arrived, sums.length);

let school = 0;
for (let other = 0; other < sums.length; other++) {
  school += sums[other];
}
parentPort.postMessage(own / school);
