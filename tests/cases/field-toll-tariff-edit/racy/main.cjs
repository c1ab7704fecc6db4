const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const version = new Int32Array(new SharedArrayBuffer(4));
const cents = new Int32Array(new SharedArrayBuffer(3 * 4));
const LORRY = 2;

for (let lane = 0; lane < 3; lane++) {
  new Worker(join(__dirname, 'booth.cjs'), { workerData: { version, cents } });
}

cents.set([150, 300, 900]);
Atomics.store(version, 0, 1);
Atomics.notify(version, 0);

setTimeout(function startPeakHours() {
  cents[LORRY] = 1400; // race: no-unsafe-map-publication, no-unsynchronized-write
}, 100);
