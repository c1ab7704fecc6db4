import { workerData } from 'node:worker_threads';
import { reading, writing } from './rw-lock.mjs';

const { state, keys, usedAt } = workerData;

for (let request = 0; request < 10_000; request++) {
  const tile = 1 + Math.floor(Math.random() * 100);
  const hit = reading(state, () => { // race: no-ineffective-lock
    const slot = keys.indexOf(tile);
    if (slot >= 0) usedAt[slot] = Date.now(); // race: no-ineffective-lock
    return slot >= 0;
  });
  if (hit) continue;
  writing(state, () => {
    const oldest = usedAt.indexOf(Math.min(...usedAt));
    keys[oldest] = tile;
    usedAt[oldest] = Date.now();
  });
}
