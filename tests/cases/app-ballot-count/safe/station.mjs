import { synchronized } from './latch.mjs';

export default function addStation({ ballots, totals, latch }) {
  const valid = ballots.filter((choice) => choice >= 0 && choice < totals.length);
  synchronized(latch, () => {
    for (const choice of valid) totals[choice] += 1;
  });
}
