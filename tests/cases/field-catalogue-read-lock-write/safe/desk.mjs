import { workerData } from 'node:worker_threads';
import { reading, writing } from './rw.mjs';

const { state, shelves, requests } = workerData;
for (let title = 0; title < 50; title++) {
  writing(state, () => (shelves[title] = title % 7));
  const shelf = reading(state, () => {
    Atomics.add(requests, title, 1);
    return shelves[title];
  });
  console.log(title, shelf);
}
