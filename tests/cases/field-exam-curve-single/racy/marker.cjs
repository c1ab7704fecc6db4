const { workerData } = require('node:worker_threads');

const PER_MARKER = 300;
const { raw, scaled, top, rank } = workerData;

if (rank === 0) {
  top[0] = Math.max(...raw); // race: no-unsynchronized-write, no-read-before-ready
}

for (let n = 0; n < PER_MARKER; n++) {
  const candidate = rank * PER_MARKER + n;
  scaled[candidate] = (100 * raw[candidate]) / top[0]; // race: no-unsynchronized-write, no-read-before-ready
}
