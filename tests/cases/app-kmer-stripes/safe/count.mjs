import { workerData } from 'node:worker_threads';

const { read, weights, stripes } = workerData;
const BASES = new Map([...'ACGT'].map((base, code) => [base, code]));

function bump(bucket, weight) {
  const stripe = bucket % stripes.length;
  while (Atomics.compareExchange(stripes, stripe, 0, 1) !== 0) Atomics.wait(stripes, stripe, 1);
  weights[bucket] += weight;
  Atomics.store(stripes, stripe, 0);
  Atomics.notify(stripes, stripe, 1);
}

for (let at = 0; at + 4 <= read.length; at++) {
  const bucket = [...read.slice(at, at + 4)].reduce((code, base) => code * 4 + BASES.get(base), 0);
  bump(bucket, 1 / read.length);
}
