const { workerData } = require('node:worker_threads');
const guard = require('./guard.cjs');

guard.attach(workerData.lock);
for (const tonnes of workerData.loads) {
  guard.guarded(() => {
    workerData.silo[0] += tonnes;
    workerData.silo[1] += 1;
  });
}
