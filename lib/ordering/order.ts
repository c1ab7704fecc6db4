import type { Point, Thread } from '../threads/trace.js';
import { firstWhere, groupBy } from './cells.js';

export interface Link {
  readonly from: Point;
  readonly to: Point;
}

/** Happens-before: each thread's own order, and the given links between threads. */
export class Order {
  /** For each thread, its links to each other thread, each with the earliest arrival of it and of all later ones. */
  readonly #routes = new Map<Thread, { to: Thread; steps: { leaves: number; arrives: number }[] }[]>();
  readonly #departures = new Map<Thread, number[]>();
  readonly #reached = new Map<string, Map<Thread, number>>();

  constructor(links: readonly Link[]) {
    for (const [thread, own] of groupBy(links, ({ from }) => from.thread)) {
      own.sort((a, b) => (a.from.position === b.from.position ? 0 : a.from.position - b.from.position));
      this.#departures.set(
        thread,
        own.map(({ from }) => from.position),
      );
      const routes = [...groupBy(own, ({ to }) => to.thread)].map(([to, group]) => {
        const steps = group.map((link) => ({ leaves: link.from.position, arrives: link.to.position }));
        steps.reduceRight((earliest, step) => (step.arrives = Math.min(earliest, step.arrives)), Infinity);
        return { to, steps };
      });
      this.#routes.set(thread, routes);
    }
  }

  before(a: Point, b: Point): boolean {
    if (a.thread === b.thread) return a.position < b.position;
    return (this.#reach(a).get(b.thread) ?? NaN) <= b.position;
  }

  /** For each thread, the earliest position that comes after a point. */
  #reach({ thread, position }: Point): Map<Thread, number> {
    const key = `${thread.id} ${firstWhere(this.#departures.get(thread) ?? [], (leaves) => leaves >= position)}`;
    let reached = this.#reached.get(key);
    if (reached) return reached;
    this.#reached.set(key, (reached = new Map([[thread, position]])));
    const pending = [thread];
    for (let from = pending.pop(); from; from = pending.pop()) {
      const since = reached.get(from) ?? Infinity;
      for (const { to, steps } of this.#routes.get(from) ?? []) {
        const arrives = steps[firstWhere(steps, ({ leaves }) => leaves >= since)]?.arrives;
        // A path back to the start comes of matching releases generously, and proves nothing.
        if (arrives === undefined || to === thread || arrives >= (reached.get(to) ?? Infinity)) continue;
        reached.set(to, arrives);
        pending.push(to);
      }
    }
    return reached;
  }
}
