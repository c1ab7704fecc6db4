import { workerData } from 'node:worker_threads';
import { reading, writing } from './rw.mjs';

const { state, shelves, requests } = workerData;
for (let title = 0; title < 50; title++) {
  writing(state, () => (shelves[title] = title % 7));
  const shelf = reading(state, () => { // race: no-ineffective-lock
    requests[title]++; // race: no-ineffective-lock, no-non-atomic-read-modify-write
    return shelves[title];
  });
  console.log(title, shelf);
}
