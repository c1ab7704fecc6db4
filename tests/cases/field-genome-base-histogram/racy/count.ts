import { workerData } from 'node:worker_threads';

interface Job {
  bases: Uint8Array;
  tally: Uint32Array;
}

const { bases, tally } = workerData as Job;
for (const base of bases) ++tally[base]; // race: no-non-atomic-read-modify-write
