import { expose } from 'comlink';

const planner = {
  cheapest(candidates: number, cancelled: Uint8Array): number {
    let best = Infinity;
    for (let route = 0; route < candidates; route++) {
      if (route % 1024 === 0 && Atomics.load(cancelled, 0)) break;
      best = Math.min(best, 40 + 12 * Math.sin(route));
    }
    return best;
  },
};

export type Planner = typeof planner;
expose(planner);
