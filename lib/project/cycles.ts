interface Visit {
  readonly next: Iterator<string>;
  /** Its place among the files that are not yet part of a finished group. */
  readonly place: number;
  /** The earliest such place that it leads back to. */
  earliest: number;
}

/**
 * The files that can be reached from `start`, in groups that lead to one another; each group comes after those that
 * it leads to. This is Tarjan's algorithm with a stack of its own, as chains of imports can be thousands long.
 */
export function* cyclesFrom(start: string, nextOf: (file: string) => Iterable<string>): Generator<string[]> {
  const places = new Map<string, number>();
  const unfinished: string[] = [];
  const trail: Visit[] = [];
  const enter = (file: string): void => {
    const place = unfinished.push(file) - 1;
    places.set(file, place);
    trail.push({ next: nextOf(file)[Symbol.iterator](), place, earliest: place });
  };
  enter(start);
  for (let visit; (visit = trail.at(-1));) {
    const step = visit.next.next();
    if (!step.done) {
      const place = places.get(step.value);
      if (place === undefined) enter(step.value);
      else visit.earliest = Math.min(visit.earliest, place);
      continue;
    }
    trail.pop();
    const parent = trail.at(-1);
    if (parent) parent.earliest = Math.min(parent.earliest, visit.earliest);
    if (visit.earliest < visit.place) continue;
    const group = unfinished.splice(visit.place);
    for (const file of group) places.set(file, Infinity);
    yield group;
  }
}
