// Whether a loop has a turn that passes the tests on its counter, as only one thread's has for `if (i === last)`.
import { ScratchMap, remembered } from '../program/scratch.js';
import { BUDGETS } from '../trace/budgets.js';
import type { Access } from '../trace/trace.js';
import { evaluate, leavesOf, type Assignment } from '../values/evaluate.js';
import { guardsOf, isMet, type Guard } from '../values/guard.js';
import type { Unknown, Value } from '../values/value.js';

export interface Turn {
  /** The comparisons that keep the loops around an access going. */
  readonly bounds: readonly Guard[];
  /** The other tests inside those loops that ask about nothing but counters and bounds. */
  readonly tests: readonly Guard[];
  readonly sizes: readonly Unknown[];
}

export function wraps(term: Value): boolean {
  return term.kind === 'operation' && ('%&^'.includes(term.operator) || term.operands.some(wraps));
}

export const isInequality = (test: Value): boolean => test.kind === 'operation' && /^[<>]=?$/.test(test.operator);

/** The last turn at which something holds that holds from the first: -1 for none, `Infinity` if no end is found. */
export function lastTurnWhere(holds: (turn: number) => boolean): number {
  if (!holds(0)) return -1;
  let [low, high] = [0, 1];
  while (high < BUDGETS.turnsSearched && holds(high)) [low, high] = [high, high * 4];
  if (high >= BUDGETS.turnsSearched) return Infinity;
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

const OUTSIDE_LOOPS: Turn = { bounds: [], tests: [], sizes: [] };
const turns = new ScratchMap<Access, Turn>();

export function turnOf(access: Access): Turn {
  if (!access.loop || !access.guard) return OUTSIDE_LOOPS;
  let turn = turns.get(access);
  if (turn) return turn;
  const own = guardsOf(access.guard, access.thread.startedAt?.guard);
  const bounds = own.filter(({ role, test }) => role === 'bound' && isInequality(test));
  const leaves = new Set(bounds.flatMap(({ test }) => [...leavesOf(test)]));
  const tests = own
    .slice(0, own.findLastIndex((guard) => bounds.includes(guard)) + 1)
    .filter((guard) => !bounds.includes(guard) && [...leavesOf(guard.test)].every((leaf) => leaves.has(leaf)));
  turns.set(access, (turn = { bounds, tests, sizes: [...leaves].filter(({ origin }) => origin !== 'counter') }));
  return turn;
}

const countersIn = remembered(({ test }: Guard): Unknown[] =>
  [...leavesOf(test)].filter(({ origin }) => origin === 'counter'),
);

const STEADY = new Set(['+', '-', '*', '/', '<<', '>>', 'floor', 'ceil']);

/** Whether a term moves one way only as a counter goes up. */
export function isSteady(term: Value, counter: Unknown): boolean {
  if (term === counter || !leavesOf(term).has(counter)) return true;
  if (term.kind !== 'operation' || !STEADY.has(term.operator)) return false;
  const [moving, ...more] = term.operands.filter((each) => leavesOf(each).has(counter));
  return !!moving && more.length === 0 && isSteady(moving, counter);
}

/** Steady sides of a comparison cross at most once, so only the ends and the crossing are tried. */
function passesInSomeTurn(guard: Guard, bounds: readonly Guard[], fixed: Assignment): boolean {
  const [counter, ...others] = countersIn(guard);
  if (!counter) return isMet(guard, fixed, true) !== false;
  const { test } = guard;
  if (others.length > 0 || test.kind !== 'operation') return true;
  if (!test.operands.every((side) => isSteady(side, counter))) return true;
  const at =
    (turn: number): Assignment =>
    (unknown) =>
      unknown === counter ? turn : fixed(unknown);
  const own = bounds.filter((bound) => countersIn(bound).includes(counter));
  const last = lastTurnWhere((turn) => own.every((bound) => isMet(bound, at(turn), true) !== false));
  if (last === Infinity) return true;
  const isBelow = (turn: number): boolean => {
    const [left, right] = test.operands.map((side) => evaluate(side, at(turn), true));
    return typeof left === 'number' && typeof right === 'number' && left < right;
  };
  const crossing = lastTurnWhere((turn) => turn <= last && isBelow(turn) === isBelow(0));
  return [0, crossing, crossing + 1, last].some(
    (turn) => turn >= 0 && turn <= last && isMet(guard, at(turn), true) !== false,
  );
}

/** Whether the access happens at all, for given sizes. */
export function isReached(access: Access, fixed: Assignment): boolean {
  const { bounds, tests } = turnOf(access);
  return (
    bounds.every((bound) => isMet(bound, fixed, true) !== false) &&
    tests.every((test) => passesInSomeTurn(test, bounds, fixed))
  );
}
