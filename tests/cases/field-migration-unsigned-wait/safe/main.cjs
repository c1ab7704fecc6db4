const { join } = require('node:path');
const { Worker } = require('node:worker_threads');
const { controlBlock } = require('./control.cjs');

function migrateSync(steps) {
  const { buffer, applied, finished } = controlBlock();
  new Worker(join(__dirname, 'apply.cjs'), { workerData: { buffer, steps } });
  Atomics.wait(finished, 0, 0);
  return Atomics.load(applied, 0);
}

console.log(migrateSync(['create users', 'index users']), 'steps applied');
