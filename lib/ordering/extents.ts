// The range of bytes that an access keeps to over all turns of its loops. A numeric kernel makes hundreds of accesses
// on each thread, and comparing two ranges rules out most pairs before any search for a witness.
import type { Access } from '../trace/trace.js';
import { leavesOf } from '../values/evaluate.js';
import { Footprint, shapeOf } from './footprints.js';
import { SIZES } from './overlap.js';
import { isInequality, isSteady, turnOf } from './turns.js';

export interface Extent {
  readonly from: number;
  readonly to: number;
  /** The same for accesses that cover the same bytes under no further test. */
  readonly pattern?: string;
}

const ANYWHERE: Extent = { from: -Infinity, to: Infinity };

export const areApart = (a: Extent, b: Extent): boolean => a.to <= b.from || b.to <= a.from;

/** A witness must exist for every sample size, so one size is enough to show that there is none. */
function extentOf(access: Access): Extent {
  const shape = shapeOf(access);
  const { counters, limitedBy, filters, bounds } = shape;
  const movesOneWay = counters.every((counter) => isSteady(access.byteOffset, counter));
  const isByInputs = limitedBy.every(({ origin }) => origin === 'input') && leavesOf(access.byteLength).size === 0;
  if (!movesOneWay || !isByInputs || !bounds.every(({ test }) => isInequality(test))) return ANYWHERE;
  const ranges = new Footprint({ ...shape, filters: [] }, () => SIZES[0]).corners();
  if (!ranges) return ANYWHERE;
  const isPlain = limitedBy.length === 0 && filters.length === 0 && turnOf(access).tests.length === 0;
  return {
    from: Math.min(...ranges.map(([from]) => from)),
    to: Math.max(...ranges.map(([, to]) => to)),
    pattern: isPlain && counters.length > 0 ? `${access.memory.id} ${ranges.join(' ')}` : undefined,
  };
}

export class Extents {
  readonly #known = new Map<Access | readonly Access[], Extent>();

  constructor(private readonly isScattered: (access: Access) => boolean) {}

  of(access: Access): Extent {
    const known = this.#known.get(access);
    if (known) return known;
    const extent = access.byteOffset.kind !== 'constant' && this.isScattered(access) ? ANYWHERE : extentOf(access);
    this.#known.set(access, extent);
    return extent;
  }

  ofAll(accesses: readonly Access[]): Extent {
    const known = this.#known.get(accesses);
    if (known) return known;
    const whole = { from: Infinity, to: -Infinity };
    for (const access of accesses) {
      const { from, to } = this.of(access);
      whole.from = Math.min(whole.from, from);
      whole.to = Math.max(whole.to, to);
    }
    this.#known.set(accesses, whole);
    return whole;
  }
}
