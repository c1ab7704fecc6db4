const { parentPort, workerData } = require('node:worker_threads');

function percentile(values, p) {
  const sorted = values.slice().sort();
  return sorted[Math.floor(p * (sorted.length - 1))];
}
parentPort.postMessage(percentile(workerData, 0.5));
