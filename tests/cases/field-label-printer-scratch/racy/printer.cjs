const { parentPort, workerData } = require('node:worker_threads');

const scratch = Buffer.from(workerData);

parentPort.on('message', (length) => {
  if (length === 0) return parentPort.close();
  console.log(scratch.toString('latin1', 0, length)); // race: no-unsynchronized-write
  parentPort.postMessage('printed');
});
