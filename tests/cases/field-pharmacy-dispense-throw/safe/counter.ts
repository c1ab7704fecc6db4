import { workerData } from 'node:worker_threads';
import { Mutex } from './mutex.js';

const stock: Int32Array = workerData.stock;
const mutex = new Mutex(new Int32Array(workerData.latch));

function dispense(drug: number, packs: number) {
  using held = mutex.acquire();
  if (stock[drug] < packs) throw new RangeError(`drug ${drug} is short`);
  stock[drug] -= packs;
}

for (const drug of [0, 1, 2, 1]) {
  try {
    dispense(drug, 4);
  } catch (error) {
    console.warn(error);
  }
}
