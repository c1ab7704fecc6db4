import { once } from 'node:events';
import { Worker, isMainThread, workerData } from 'node:worker_threads';

const LOCK = 0;
const USED = 1;
const LOCKERS = 24;

function deliver({ header, lockers, firstParcel }) {
  for (let parcel = firstParcel; parcel < firstParcel + 20; parcel++) {
    while (Atomics.compareExchange(header, LOCK, 0, 1) !== 0) {}
    const full = header[USED] === LOCKERS;
    if (!full) lockers[header[USED]++] = parcel;
    Atomics.store(header, LOCK, 0);
    if (full) break;
  }
}

if (isMainThread) {
  const header = new Int32Array(new SharedArrayBuffer(8));
  const lockers = new Int32Array(new SharedArrayBuffer(4 * LOCKERS));
  const couriers = [100, 200, 300].map((firstParcel) =>
    new Worker(new URL(import.meta.url), { workerData: { header, lockers, firstParcel } }));
  await Promise.all(couriers.map((courier) => once(courier, 'exit')));
  console.log(lockers);
} else {
  deliver(workerData);
}
