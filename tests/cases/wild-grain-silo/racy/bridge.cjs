const { workerData } = require('node:worker_threads');
const guard = require('./guard.cjs');

for (const tonnes of workerData.loads) {
  guard.guarded(() => { // race: no-ineffective-lock
    workerData.silo[0] += tonnes; // race: no-ineffective-lock, no-non-atomic-read-modify-write
    workerData.silo[1] += 1; // race: no-ineffective-lock, no-non-atomic-read-modify-write
  });
}
