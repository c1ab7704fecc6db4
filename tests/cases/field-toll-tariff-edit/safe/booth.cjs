const { workerData } = require('node:worker_threads');

const { version, cents } = workerData;
while (Atomics.load(version, 0) === 0) Atomics.wait(version, 0, 0);

let takings = 0;
for (let vehicle = 0; vehicle < 5e7; vehicle++) {
  takings += Atomics.load(cents, vehicle % 3);
}
console.log(takings);
