const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');
const startingGun = require('./gun.cjs');

if (isMainThread) {
  const buffer = new SharedArrayBuffer(4);
  for (const knots of [6, 7.5, 5.2]) {
    new Worker(__filename, { workerData: { buffer, knots } }).on('message', console.log);
  }
  setTimeout(startingGun(buffer).fire, 300);
} else {
  startingGun(workerData.buffer).listen();
  parentPort.postMessage(12 / workerData.knots);
}
