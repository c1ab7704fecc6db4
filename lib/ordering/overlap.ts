// Whether two accesses touch the same bytes. Only a witness counts: values for the unknowns and loop counters under
// which both accesses happen and meet. Where none can be had, the threads are taken to own their ranges.
import { mayShareBytes } from '../trace/cells.js';
import type { Access } from '../trace/trace.js';
import { constant, numberIn } from '../values/create.js';
import { UNDECIDED, evaluate, leavesOf, type Assignment, type Outcome } from '../values/evaluate.js';
import { guardsOf, type Guard } from '../values/guard.js';
import { sameTerm, times } from '../values/terms.js';
import type { Unknown } from '../values/value.js';
import type { CellValues } from './cell-values.js';
import { Footprint, footprintOf, shapeOf, type Shape } from './footprints.js';
import { isReached, turnOf } from './turns.js';
import { commonSizes, mayBeSize, withTickets } from './witnesses.js';

/** Every unknown size gets the same value, so that any two that are equal in fact are equal here. All must agree. */
export const SIZES = [240, 1008] as const;

/** A loop that reaches the end of a view covers it, although it may leave out this many elements at the start. */
const MARGIN = 6;

/** The value that a read is known to give, as when a header is written once before any worker starts. */
export type Settled = (read: Unknown) => number | undefined;

/** The same test comes out by each thread's own number, as in `if (owner[i] === me)`. */
function isDividedByTest(a: Shape, b: Shape): boolean {
  const equalities = ({ access }: Shape): Guard[] =>
    [...guardsOf(access.guard)].filter(
      ({ test, holds }) => holds && test.kind === 'operation' && test.operator.startsWith('=='),
    );
  const constantsIn = ({ test }: Guard): string =>
    test.kind === 'operation' ? test.operands.map(numberIn).join() : '';
  const others = equalities(b);
  return equalities(a).some((guard) =>
    others.some((other) => other.site === guard.site && constantsIn(other) !== constantsIn(guard)),
  );
}

export interface OverlapOptions {
  readonly settled: Settled;
  readonly values: CellValues;
  /** Whether an index may land anywhere in its view. */
  readonly isScattered: (access: Access) => boolean;
  /** Whether the first access's expression touches different cells at different times. */
  readonly moves: boolean;
}

function wholeView(access: Access): Access {
  const { view } = access;
  const byteLength = times(view.length, view.type?.width ?? 4);
  return { ...access, byteOffset: view.byteOffset, byteLength, isBulk: true, guard: undefined };
}

/** The range that a random index keeps to, where its ends are known. */
function randomRange(access: Access): Access | undefined {
  const endFor = (random: number): Outcome =>
    evaluate(
      access.byteOffset,
      ({ origin }) => (origin === 'random' ? random : origin === 'counter' ? 0 : UNDECIDED),
      true,
    );
  const [from, to] = [endFor(0), endFor(1 - 1e-9)];
  if (typeof from !== 'number' || typeof to !== 'number' || from >= to) return undefined;
  const byteLength = constant(to - from + (access.view.type?.width ?? 4));
  return { ...access, byteOffset: constant(from), byteLength, isBulk: true, guard: undefined };
}

function coversView(shape: Shape, other: Access, fixed: Assignment): boolean {
  const view = wholeView(other);
  if (sameTerm(shape.access.byteOffset, view.byteOffset) && sameTerm(shape.access.byteLength, view.byteLength))
    return true;
  if (typeof evaluate(view.byteLength, fixed, true) !== 'number') return false;
  const [whole] = new Footprint(shapeOf(view), fixed).samples();
  const width = other.view.type?.width ?? 4;
  const footprint = new Footprint(shape, fixed);
  return (
    !!whole && footprint.meets([whole[1] - width, whole[1]]) && footprint.meets([whole[0], whole[0] + MARGIN * width])
  );
}

/** One expression over the same unknowns gives one place, whatever their values. */
function startTogether(a: Shape, b: Shape): boolean {
  return (
    a.placedBy.length > 0 &&
    a.placedBy.every(mayBeSize) &&
    [a, b].every(({ filters, counters }) => filters.length === 0 && counters.length === 0) &&
    sameTerm(a.access.byteOffset, b.access.byteOffset)
  );
}

const isPlaced = ({ placedBy }: Shape, fixed: Assignment): boolean =>
  placedBy.every((unknown) => unknown.sample !== undefined || fixed(unknown) !== UNDECIDED);

function footprintsMeet(a: Shape, b: Shape, fixed: Assignment): boolean {
  if (!isPlaced(a, fixed) || !isPlaced(b, fixed)) return false;
  const [one, other] = [footprintOf(a, fixed), footprintOf(b, fixed)];
  const [ones, others] = [one.sampled, other.sampled];
  const meet = (x: [number, number], y: [number, number]): boolean => x[0] < y[1] && y[0] < x[1];
  return (
    ones.some((x) => others.some((y) => meet(x, y))) ||
    ones.some((x) => other.meets(x)) ||
    others.some((y) => one.meets(y)) ||
    ((one.isIrregular || other.isIrregular) && one.listed.some((x) => other.hasFirstTurnAt(x)))
  );
}

export function overlap(first: Access, second: Access, options: OverlapOptions): boolean {
  const { settled, values, isScattered, moves } = options;
  if (!mayShareBytes(first, second)) return false;
  const isKnown = ({ byteOffset, byteLength }: Access): boolean =>
    byteOffset.kind === 'constant' && byteLength.kind === 'constant';
  const scattered = [first, second].map((access) => !isKnown(access) && isScattered(access));
  const [a, b] = [first, second].map((access, at) =>
    shapeOf(scattered[at] ? (randomRange(access) ?? wholeView(access)) : access),
  ) as [Shape, Shape];
  if (hasOwnBase([first, second].filter((_, at) => scattered[at]))) return false;
  if (moves && isDividedByTest(shapeOf(first), shapeOf(second))) return false;
  if (startTogether(a, b)) return true;

  const isCommon = commonSizes(a, b);
  const meetInEveryTurn = [first, second].every((access) => isKnown(access) && turnOf(access).tests.length === 0);
  const meet = (fixed: Assignment): boolean => {
    if (isPlaced(a, fixed)) return isPlaced(b, fixed) ? footprintsMeet(a, b, fixed) : coversView(a, second, fixed);
    if (isPlaced(b, fixed)) return coversView(b, first, fixed);
    return withTickets(a, b, fixed, values).some((drawn) => footprintsMeet(a, b, drawn));
  };
  return SIZES.every((size) => {
    const fixed: Assignment = (unknown) => settled(unknown) ?? (isCommon(unknown) ? size : UNDECIDED);
    return meet(fixed) && (meetInEveryTurn || (isReached(a.access, fixed) && isReached(b.access, fixed)));
  });
}

/** Whether scattered indices differ by more than their data, as `id * BINS + bin` does. */
function hasOwnBase(scattered: readonly Access[]): boolean {
  const inputsOf = ({ byteOffset, loop }: Access): Unknown[] =>
    [...leavesOf(byteOffset)].filter(({ origin, id }) => origin === 'input' && id < (loop?.firstId ?? Infinity));
  const base = (access: Access): Outcome =>
    evaluate(access.byteOffset, (leaf) => (inputsOf(access).includes(leaf) ? SIZES[0] : 0), true);
  const [a, b] = scattered;
  if (!a || a.site !== b?.site) return scattered.some((each) => base(each) !== (numberIn(each.view.byteOffset) ?? 0));
  return base(a) !== base(b) || inputsOf(a).some((unknown) => !inputsOf(b).includes(unknown));
}
