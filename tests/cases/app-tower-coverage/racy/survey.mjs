import { workerData } from 'node:worker_threads';

const { tower, road } = workerData;

for (let km = 0; km < road.length; km++) {
  if (Math.abs(km - tower.at) <= tower.reach) {
    road[km] = tower.id; // race: no-unsynchronized-write
  }
}
