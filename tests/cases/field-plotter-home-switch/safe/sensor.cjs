const { workerData } = require('node:worker_threads');

const LIMIT_SWITCH = 3;
const pins = new Uint8Array(workerData);

setTimeout(() => {
  Atomics.store(pins, LIMIT_SWITCH, 1);
}, 200);
