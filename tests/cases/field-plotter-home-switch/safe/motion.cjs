const { parentPort, workerData } = require('node:worker_threads');

const LIMIT_SWITCH = 3;
const pins = Buffer.from(workerData);

function stepUntil(reached) {
  let steps = 0;
  do {
    steps++;
  } while (!reached());
  return steps;
}

parentPort.postMessage(stepUntil(() => Atomics.load(pins, LIMIT_SWITCH) === 1));
