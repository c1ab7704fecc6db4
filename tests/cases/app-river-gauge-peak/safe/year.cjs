const { readFileSync } = require('node:fs');
const { workerData } = require('node:worker_threads');

const { file, peak } = workerData;

function record(level) {
  let highest = Atomics.load(peak, 0);
  while (level > highest) {
    const found = Atomics.compareExchange(peak, 0, highest, level);
    if (found === highest) return;
    highest = found;
  }
}

for (const row of readFileSync(file, 'utf8').trim().split('\n')) {
  record(Number(row.split(',')[1]));
}
