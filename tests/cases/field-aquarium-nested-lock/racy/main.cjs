const { Worker, isMainThread, workerData } = require('node:worker_threads');
const { Tank } = require('./tank.cjs');

if (isMainThread) {
  const buffer = new SharedArrayBuffer(16);
  for (let pump = 0; pump < 2; pump++) new Worker(__filename, { workerData: buffer });
} else {
  const tank = new Tank(workerData);
  tank.topUp(120);
  console.log(tank.level());
}
