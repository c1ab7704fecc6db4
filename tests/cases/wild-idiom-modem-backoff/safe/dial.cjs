const { parentPort, workerData } = require('node:worker_threads');

const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
const carrier = () => Math.random() < 0.1;

function dial(cancel) {
  while (Atomics.load(cancel, 0) === 0) {
    sleep(5);
    if (carrier()) return 'connected';
    Atomics.wait(cancel, 0, 0, 50);
  }
  return 'cancelled';
}
parentPort.postMessage(dial(workerData.cancel));
