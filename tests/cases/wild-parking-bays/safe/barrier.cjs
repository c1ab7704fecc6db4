const { parentPort, workerData } = require('node:worker_threads');

const latch = new Int32Array(workerData.memory, 0, 1);
const bays = new Uint8Array(workerData.memory, 4);

function allocate() {
  while (Atomics.compareExchange(latch, 0, 0, 1)) Atomics.wait(latch, 0, 1);
  const bay = bays.indexOf(0);
  if (bay !== -1) bays[bay] = 1;
  Atomics.store(latch, 0, 0);
  Atomics.notify(latch, 0, 1);
  return bay === -1 ? null : bay;
}
for (let car = 0; car < workerData.cars; car++) parentPort.postMessage(allocate());
