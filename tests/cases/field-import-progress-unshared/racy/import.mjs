import { workerData } from 'node:worker_threads';

const { progress, total } = workerData;
const contacts = new Map();
for (let row = 0; row < total; row++) {
  contacts.set(row, `contact-${row}`);
  Atomics.add(progress, 0, 1); // race: no-unshared-state, no-unsafe-map-publication
}
