const { createInterface } = require('node:readline');
const { Worker } = require('node:worker_threads');

const version = new Int32Array(new SharedArrayBuffer(4));
const cents = new Int32Array(new SharedArrayBuffer(4 * 4));
for (const lane of ['north', 'south']) {
  new Worker(require.resolve('./booth.cjs'), { workerData: { lane, version, cents } });
}

cents.set([150, 320, 780, 1240]);
Atomics.store(version, 0, 1);

createInterface({ input: process.stdin }).on('line', (line) => {
  const [vehicleClass, price] = line.split(' ').map(Number);
  cents[vehicleClass] = price; // race: no-unsafe-map-publication, no-unsynchronized-write
});
