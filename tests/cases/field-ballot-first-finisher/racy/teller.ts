import { workerData } from 'node:worker_threads';

const { ayes, ballots, district } = workerData;

let inFavour = 0;
for (let ballot = 0; ballot < ballots; ballot++) {
  if (ballot % 5 < 3) inFavour++;
}
ayes[district] = inFavour; // race: no-read-before-ready, no-unsynchronized-write
