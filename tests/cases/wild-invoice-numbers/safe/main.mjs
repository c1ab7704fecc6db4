import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';

function sequence(cell) {
  return function next() {
    for (;;) {
      const last = Atomics.load(cell, 0);
      if (Atomics.compareExchange(cell, 0, last, last + 1n) === last) return last + 1n;
    }
  };
}

if (isMainThread) {
  const cell = new BigInt64Array(new SharedArrayBuffer(8));
  for (const orders of [['o-1', 'o-2'], ['o-3', 'o-4']]) {
    const biller = new Worker(new URL(import.meta.url), { workerData: { cell, orders } });
    biller.on('message', ({ order, invoice }) => console.log(order, invoice));
  }
} else {
  const nextNumber = sequence(workerData.cell);
  for (const order of workerData.orders) {
    parentPort.postMessage({ order, invoice: `INV-${nextNumber()}` });
  }
}
