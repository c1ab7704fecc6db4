const { parentPort, workerData } = require('node:worker_threads');

const LIMIT_SWITCH = 3;
const pins = Buffer.from(workerData);

function stepUntil(reached) {
  let steps = 0;
  do {
    steps++;
  } while (!reached()); // race: no-plain-busy-wait
  return steps;
}

parentPort.postMessage(stepUntil(() => pins.readUInt8(LIMIT_SWITCH) === 1)); // race: no-plain-busy-wait
