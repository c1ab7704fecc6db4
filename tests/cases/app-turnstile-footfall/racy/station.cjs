const { Worker, isMainThread, workerData } = require('node:worker_threads');
const { createReadStream } = require('node:fs');

const ENTERED = 0;

function watchEntrance({ device, footfall }) {
  createReadStream(device).on('data', (pulses) => {
    Atomics.add(footfall, ENTERED, pulses.length);
  });
}

function takeCount(footfall) {
  const passengers = Atomics.load(footfall, ENTERED); // race: no-non-atomic-read-modify-write
  Atomics.store(footfall, ENTERED, 0); // race: no-non-atomic-read-modify-write
  return passengers;
}

if (isMainThread) {
  const footfall = new Int32Array(new SharedArrayBuffer(4));
  for (const device of process.argv.slice(2)) {
    new Worker(__filename, { workerData: { device, footfall } });
  }
  setInterval(() => {
    console.log(new Date().toISOString(), takeCount(footfall)); // race: no-non-atomic-read-modify-write
  }, 60_000);
} else {
  watchEntrance(workerData);
}
