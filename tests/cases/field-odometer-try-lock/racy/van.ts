import { workerData } from 'node:worker_threads';

const word = new Int32Array(workerData.buffer, 0, 1);
const fleet = new DataView(workerData.buffer);

const tryLock = (): boolean => Atomics.compareExchange(word, 0, 0, 1) === 0; // race: no-ineffective-lock
const unlock = (): void => void Atomics.store(word, 0, 0);

let unreported = 0;
const trips: number[] = workerData.trips;
while (trips.length > 0 || unreported > 0) {
  unreported += trips.pop() ?? 0;
  tryLock(); // race: no-ineffective-lock
  fleet.setFloat64(8, fleet.getFloat64(8) + unreported); // race: no-ineffective-lock, no-non-atomic-read-modify-write
  unlock();
  unreported = 0;
}
