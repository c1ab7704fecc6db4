const { readFileSync } = require('node:fs');
const { workerData } = require('node:worker_threads');

const { file, peak } = workerData;

function record(level) {
  if (level > Atomics.load(peak, 0)) { // race: no-check-then-act
    Atomics.store(peak, 0, level); // race: no-check-then-act
  }
}

for (const row of readFileSync(file, 'utf8').trim().split('\n')) {
  record(Number(row.split(',')[1]));
}
