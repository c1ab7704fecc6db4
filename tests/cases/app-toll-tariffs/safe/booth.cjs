const { workerData } = require('node:worker_threads');

const { lane, version, cents } = workerData;

function tollFor(vehicleClass) {
  if (Atomics.load(version, 0) === 0) return null;
  return Atomics.load(cents, vehicleClass);
}

setInterval(() => {
  console.log(lane, tollFor(Math.floor(Math.random() * 4)) ?? 'closed');
}, 100);
