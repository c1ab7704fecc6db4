import { latch, synchronized } from './latch.mjs';

export default function addStation({ ballots, totals }) {
  const valid = ballots.filter((choice) => choice >= 0 && choice < totals.length);
  synchronized(latch, () => { // race: no-ineffective-lock
    for (const choice of valid) totals[choice] += 1; // race: no-ineffective-lock, no-non-atomic-read-modify-write
  });
}
