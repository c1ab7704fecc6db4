const { parentPort, workerData } = require('node:worker_threads');

function percentile(values, p) {
  const sorted = values.sort(); // race: no-unsynchronized-write
  return sorted[Math.floor(p * (sorted.length - 1))];
}
parentPort.postMessage(percentile(workerData, 0.5)); // race: no-unsynchronized-write
