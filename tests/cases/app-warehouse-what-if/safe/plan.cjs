const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');

const DAILY_DEMAND = Array.from({ length: 8 }, (_, shelf) => 3 + (shelf % 4));
let daysTried = 0;

function daysOfCover(levels, delivery) {
  const trial = levels.slice();
  for (let shelf = 0; shelf < trial.length; shelf++) trial[shelf] += delivery;
  while (trial.every((level) => level > 0)) {
    DAILY_DEMAND.forEach((units, shelf) => (trial[shelf] -= units));
    daysTried++;
  }
  const ranked = new Int32Array(trial);
  ranked.sort();
  return { delivery, days: daysTried, shortfall: ranked[0] };
}

if (isMainThread) {
  const levels = new Int32Array(new SharedArrayBuffer(8 * 4));
  levels.set([40, 12, 75, 30, 22, 64, 18, 51]);
  for (const delivery of [0, 20, 50]) {
    new Worker(__filename, { workerData: { levels, delivery } }).on('message', console.log);
  }
  console.log('today:', levels.join(' '));
} else {
  parentPort.postMessage(daysOfCover(workerData.levels, workerData.delivery));
}
