import { workerData } from 'node:worker_threads';

const { stripes, votes, ballots } = workerData;
function record(candidate, weight) {
  const stripe = candidate % stripes.length;
  while (Atomics.compareExchange(stripes, stripe, 0, 1) !== 0) {
    Atomics.wait(stripes, stripe, 1);
  }
  votes[candidate] += weight;
  Atomics.store(stripes, stripe, 0);
  Atomics.notify(stripes, stripe, 1);
}
ballots.forEach((candidate) => record(candidate, 1));
