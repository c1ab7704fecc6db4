const { workerData } = require('node:worker_threads');
const { PEAK, SAMPLES } = require('./layout.cjs');

const stats = workerData;
function observe(level) {
  if (level > Atomics.load(stats, PEAK)) {
    Atomics.store(stats, PEAK, level);
  }
  Atomics.store(stats, SAMPLES, Atomics.load(stats, SAMPLES) + 1);
}
for (let t = 0; t < 1e6; t++) {
  observe(Math.round(900 + 400 * Math.sin(t / 5000)));
}
