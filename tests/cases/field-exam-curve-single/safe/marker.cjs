const { workerData } = require('node:worker_threads');

const PER_MARKER = 300;
const { raw, scaled, top, known, rank } = workerData;

if (rank === 0) {
  top[0] = Math.max(...raw);
  Atomics.store(known, 0, 1);
  Atomics.notify(known, 0);
} else {
  Atomics.wait(known, 0, 0);
}

for (let n = 0; n < PER_MARKER; n++) {
  const candidate = rank * PER_MARKER + n;
  scaled[candidate] = (100 * raw[candidate]) / top[0];
}
