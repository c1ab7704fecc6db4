import { workerData } from 'node:worker_threads';
import { reading, writing } from './rw-lock.mjs';

const { state, keys, usedAt } = workerData;

for (let request = 0; request < 10_000; request++) {
  const tile = 1 + Math.floor(Math.random() * 100);
  const hit = reading(state, () => {
    const slot = keys.indexOf(tile);
    return slot >= 0;
  });
  writing(state, () => {
    const kept = hit ? keys.indexOf(tile) : -1;
    const slot = kept >= 0 ? kept : usedAt.indexOf(Math.min(...usedAt));
    keys[slot] = tile;
    usedAt[slot] = Date.now();
  });
}
