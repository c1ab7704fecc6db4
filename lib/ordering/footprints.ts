// The bytes that one access covers over all the turns of the loops around it.
import { ScratchMap } from '../program/scratch.js';
import { BUDGETS } from '../trace/budgets.js';
import { firstWhere } from '../trace/lists.js';
import type { Access } from '../trace/trace.js';
import { numberIn } from '../values/create.js';
import { evaluate, leavesOf, type Outcome } from '../values/evaluate.js';
import { guardsOf, isMet, type Guard } from '../values/guard.js';
import type { Unknown, Value } from '../values/value.js';
import { lastTurnWhere, wraps } from './turns.js';

export interface Shape {
  readonly access: Access;
  /** Outermost first. */
  readonly counters: readonly Unknown[];
  readonly bounds: readonly Guard[];
  readonly filters: readonly Guard[];
  /** The unknowns that decide where it starts, other than its own counters. */
  readonly placedBy: readonly Unknown[];
  readonly limitedBy: readonly Unknown[];
  /** By the values given to its unknowns. */
  readonly footprints: Map<string, Footprint>;
}

const shapes = new ScratchMap<Access, Shape>();

export function shapeOf(access: Access): Shape {
  let shape = shapes.get(access);
  if (shape) return shape;
  const placed = leavesOf(access.byteOffset);
  const used = leavesOf(access.byteLength, new Set(placed));
  const guards =
    used.size === 0 ? [] : [...guardsOf(access.guard)].map((guard) => ({ guard, leaves: [...leavesOf(guard.test)] }));
  const counters = new Set<Unknown>();
  const bounds: Guard[] = [];
  const filters: Guard[] = [];
  for (const { guard, leaves } of guards) {
    if (!leaves.some((leaf) => used.has(leaf))) continue;
    const isBound =
      guard.role === 'bound' &&
      leaves.every(
        ({ origin }) => origin === 'counter' || origin === 'input' || origin === 'varying' || origin === 'read',
      ) &&
      guard.test.kind === 'operation';
    (isBound ? bounds : filters).push(guard);
    for (const leaf of isBound ? leaves : []) if (used.add(leaf) && leaf.origin === 'counter') counters.add(leaf);
  }
  const others = (all: Set<Unknown>): Unknown[] => [...all].filter((leaf) => !counters.has(leaf));
  shape = {
    access,
    counters: [...counters].sort((a, b) => a.id - b.id),
    bounds,
    filters,
    placedBy: others(placed),
    limitedBy: others(used),
    footprints: new Map(),
  };
  shapes.set(access, shape);
  return shape;
}

type Turns = Map<Unknown, number>;

/** The bytes that an access covers over all turns of its loops, for one value of the unknown sizes. */
export class Footprint {
  #listed: [number, number][] | undefined;
  #sampled: [number, number][] | undefined;
  #outermostLastTurn: number | undefined;

  constructor(
    private readonly shape: Shape,
    private readonly fixed: (unknown: Unknown) => Outcome,
  ) {}

  #compute(term: Value, turns: Turns): number | undefined {
    const outcome = evaluate(term, (unknown) => turns.get(unknown) ?? this.fixed(unknown), true);
    return typeof outcome === 'number' && Number.isFinite(outcome) ? outcome : undefined;
  }

  #met(guard: Guard, turns: Turns): boolean | undefined {
    return isMet(guard, (unknown) => turns.get(unknown) ?? this.fixed(unknown), true);
  }

  /** The last turn of one counter, given those of the outer loops; -1 if it has none, or its end is not known. */
  #lastTurn(counter: Unknown, turns: Turns): number {
    const isOutermost = counter === this.shape.counters[0];
    return isOutermost
      ? (this.#outermostLastTurn ??= this.#findLastTurn(counter, turns))
      : this.#findLastTurn(counter, turns);
  }

  #findLastTurn(counter: Unknown, turns: Turns): number {
    const own = this.shape.bounds.filter(
      ({ test }) =>
        Math.max(...[...leavesOf(test)].map((leaf) => (leaf.origin === 'counter' ? leaf.id : 0))) === counter.id,
    );
    const runs = (turn: number): boolean => {
      turns.set(counter, turn);
      const verdicts = own.map((guard) => this.#met(guard, turns));
      return verdicts.includes(true) && !verdicts.includes(false);
    };
    const last = lastTurnWhere(runs);
    // A bound such as `i !== end` is not found by halving.
    return last === Infinity ? 0 : last;
  }

  #range(turns: Turns): [number, number] | undefined {
    const { access, bounds, filters } = this.shape;
    if ([...bounds, ...filters].some((guard) => this.#met(guard, turns) === false)) return undefined;
    const from = this.#compute(access.byteOffset, turns);
    const length = this.#compute(access.byteLength, turns) ?? 1;
    const width = access.method ? 1 : (access.view.type?.width ?? 1);
    const [start = 0, count = Infinity] = [
      this.#compute(access.view.byteOffset, turns),
      this.#compute(access.view.length, turns),
    ];
    const end =
      numberIn(access.view.length) === undefined || access.memory.growable
        ? Infinity
        : start + count * (access.view.type?.width ?? 4);
    return from !== undefined && from % width === 0 && from >= start && from < end && length > 0
      ? [from, Math.min(from + length, end)]
      : undefined;
  }

  get sampled(): [number, number][] {
    return (this.#sampled ??= this.samples());
  }

  /** Ranges from the first, the middle and the last turns. */
  samples(turns: Turns = new Map(), level = 0, into: [number, number][] = []): [number, number][] {
    const counter = this.shape.counters[level];
    if (!counter) {
      const range = this.#range(turns);
      if (range) into.push(range);
      return into;
    }
    const last = this.#lastTurn(counter, turns);
    const picks = this.shape.counters.length > 2 ? [0, last] : [0, 1, 2, 3, 4, 5, last >> 1, last - 1, last];
    for (const turn of new Set(picks)) {
      if (turn >= 0 && turn <= last && into.length < BUDGETS.turnsSampled)
        this.samples(turns.set(counter, turn), level + 1, into);
    }
    return into;
  }

  /** The ranges in the first two turns and the last of each loop; nothing if one of those cannot be worked out. */
  corners(turns: Turns = new Map(), level = 0): [number, number][] | undefined {
    const counter = this.shape.counters[level];
    if (!counter) {
      const range = this.#range(turns);
      return range && [range];
    }
    const last = this.#lastTurn(counter, turns);
    const parts =
      last > 0 ? [0, 1, last].map((turn) => this.corners(turns.set(counter, turn), level + 1)) : [undefined];
    return parts.every((part) => !!part) ? parts.flat() : undefined;
  }

  /** Whether a search by halving can miss: the offset wraps round, or a test picks among the turns. */
  get isIrregular(): boolean {
    const { counters, filters, access } = this.shape;
    return counters.length === 1 && (filters.length > 0 || wraps(access.byteOffset));
  }

  /** The ranges of each of a single loop's first turns, in order. */
  get listed(): [number, number][] {
    return (this.#listed ??= this.#firstTurns().sort((a, b) => a[0] - b[0]));
  }

  #firstTurns(): [number, number][] {
    const [counter, ...inner] = this.shape.counters;
    if (!counter || inner.length > 0) return this.samples();
    const turns: Turns = new Map();
    const length = Math.min(this.#lastTurn(counter, turns) + 1, BUDGETS.turnsListed);
    return Array.from({ length }, (_, turn) => this.#range(turns.set(counter, turn))).filter((range) => !!range);
  }

  hasFirstTurnAt([from, to]: [number, number]): boolean {
    const ranges = this.listed;
    const last = ranges[firstWhere(ranges, ([start]) => start >= to) - 1];
    return !!last && last[1] > from;
  }

  /** Searches for a turn that meets a range, taking the offset to move one way with each counter. */
  meets(target: [number, number], turns: Turns = new Map(), level = 0): boolean {
    const { counters, access } = this.shape;
    const counter = counters[level];
    if (!counter) {
      const range = this.#range(turns);
      return !!range && range[0] < target[1] && target[0] < range[1];
    }
    const last = this.#lastTurn(counter, turns);
    if (last < 0) return false;
    const offsetAt = (turn: number): number => {
      for (const inner of counters.slice(level + 1)) turns.set(inner, 0);
      return this.#compute(access.byteOffset, turns.set(counter, turn)) ?? NaN;
    };
    const rises = offsetAt(last) >= offsetAt(0);
    let [low, high] = [0, last];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (rises ? offsetAt(middle) <= target[0] : offsetAt(middle) >= target[0]) low = middle;
      else high = middle - 1;
    }
    return [low, low + 1].some((turn) => turn <= last && this.meets(target, turns.set(counter, turn), level + 1));
  }
}

export function footprintOf(shape: Shape, fixed: (unknown: Unknown) => Outcome): Footprint {
  const key = [...shape.limitedBy, ...leavesOf(shape.access.view.length)]
    .map((unknown) => String(fixed(unknown)))
    .join();
  let footprint = shape.footprints.get(key);
  if (!footprint) shape.footprints.set(key, (footprint = new Footprint(shape, fixed)));
  return footprint;
}
