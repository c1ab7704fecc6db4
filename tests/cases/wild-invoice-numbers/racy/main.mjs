import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';

function sequence(cell) {
  return function next() {
    const number = Atomics.load(cell, 0) + 1; // race: no-non-atomic-read-modify-write
    Atomics.store(cell, 0, number); // race: no-non-atomic-read-modify-write
    return number;
  };
}

if (isMainThread) {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  for (const orders of [['o-1', 'o-2'], ['o-3', 'o-4']]) {
    const biller = new Worker(new URL(import.meta.url), { workerData: { cell, orders } });
    biller.on('message', ({ order, invoice }) => console.log(order, invoice));
  }
} else {
  const nextNumber = sequence(workerData.cell);
  for (const order of workerData.orders) {
    parentPort.postMessage({ order, invoice: `INV-${nextNumber()}` }); // race: no-non-atomic-read-modify-write
  }
}
