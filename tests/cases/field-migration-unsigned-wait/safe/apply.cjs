const { appendFileSync } = require('node:fs');
const { workerData } = require('node:worker_threads');
const { controlBlock } = require('./control.cjs');

const control = controlBlock(workerData.buffer);
for (const step of workerData.steps) {
  appendFileSync('migrations.log', `${step}\n`);
  Atomics.add(control.applied, 0, 1);
}
Atomics.store(control.finished, 0, 1);
Atomics.notify(control.finished, 0);
