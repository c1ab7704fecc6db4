const { parentPort, workerData } = require('node:worker_threads');

let worst = 0;
for (let i = 1; i < workerData.length; i++) {
  worst = Math.max(worst, Math.abs(workerData[i] - workerData[i - 1])); // race: no-unsynchronized-write
}
parentPort.postMessage(worst);
