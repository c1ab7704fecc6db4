import { expose } from 'comlink';

const planner = {
  cheapest(candidates: number, cancelled: Uint8Array): number {
    let best = Infinity;
    for (let route = 0; route < candidates; route++) {
      if (cancelled[0]) break; // race: no-unsynchronized-write
      best = Math.min(best, 40 + 12 * Math.sin(route));
    }
    return best;
  },
};

export type Planner = typeof planner;
expose(planner);
