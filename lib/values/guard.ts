import type { Site } from '../program/site.js';
import { FALSE, TRUE } from './create.js';
import { UNDECIDED, evaluate, type Assignment } from './evaluate.js';
import { both, choose, not, truth } from './terms.js';
import type { Value } from './value.js';

/** How far back along a path its conditions are consulted. */
export const GUARD_REACH = 64;

/**
 * - `bound`: a test on which a loop ends
 * - `tally`: a message handler's test of state that handlers update, such as a count of finished workers
 * - `exception`: whether a `try` block throws
 */
export type GuardRole = 'branch' | 'bound' | 'tally' | 'exception';

/** One undecided condition on a path, linked to those before it. */
export interface Guard {
  readonly parent: Guard | undefined;
  readonly depth: number;
  readonly test: Value;
  readonly holds: boolean;
  readonly site: Site;
  readonly role: GuardRole;
  /** When it was assumed, on the trace's clock. */
  readonly position: number;
  /** Whether anything that another thread can notice has relied on it yet. */
  reliedOn: boolean;
  /** How many statements with an effect ran directly under it. */
  effects: number;
}

export function* guardsOf(guard: Guard | undefined, until?: Guard): Generator<Guard> {
  for (let each = guard, count = 0; each && each !== until && count < GUARD_REACH; each = each.parent, count++)
    yield each;
}

export function commonGuard(first: Guard | undefined, second: Guard | undefined): Guard | undefined {
  let [a, b] = [first, second];
  while (a && b && a !== b) {
    if (a.depth >= b.depth) a = a.parent;
    else b = b.parent;
  }
  return a === b ? a : undefined;
}

/** Whether no run can take both paths. */
export function exclusive(a: Guard | undefined, b: Guard | undefined): boolean {
  if (!a || !b || a === b) return false;
  const common = commonGuard(a, b);
  if (common === a || common === b) return false;
  const assumed = new Map<Value, boolean>();
  for (let each: Guard | undefined = a; each && each !== common; each = each.parent) assumed.set(each.test, each.holds);
  for (let each: Guard | undefined = b; each && each !== common; each = each.parent) {
    if (assumed.get(each.test) === !each.holds) return true;
  }
  return false;
}

/** The conditions of both paths together. */
export function combine(base: Guard | undefined, other: Guard | undefined): Guard | undefined {
  const common = commonGuard(base, other);
  if (common === base) return other;
  return [...guardsOf(other, common)].reduceRight(
    (parent, each): Guard => ({ ...each, parent, depth: (parent?.depth ?? 0) + 1 }),
    base,
  );
}

/** What a path has assumed since `base`, as one condition. */
export function conditionSince(guard: Guard | undefined, base: Guard | undefined): Value {
  return [...guardsOf(guard, base)].reduceRight<Value>(
    (all, { test, holds }) => both(all, holds ? test : not(test)),
    TRUE,
  );
}

/** The value as a condition, given what the path has assumed. */
export function decide(value: Value, guard: Guard | undefined): Value {
  const test = truth(value);
  if (test.kind === 'constant' || !guard) return test;
  if (test.kind === 'operation' && test.operator === 'not') return not(decide(test.operands[0] ?? test, guard));
  for (let each: Guard | undefined = guard, count = 0; each && count < GUARD_REACH; each = each.parent, count++) {
    if (each.test === value || each.test === test) return each.holds ? TRUE : FALSE;
  }
  if (test.kind !== 'choice') return test;
  const [first, yes, no] = [decide(test.test, guard), decide(test.yes, guard), decide(test.no, guard)];
  return first === test.test && yes === test.yes && no === test.no ? test : choose(first, yes, no);
}

/** Drops the alternatives of a value that the path has ruled out. */
export function narrow(value: Value, guard: Guard | undefined): Value {
  if (value.kind !== 'choice' || !guard) return value;
  const test = decide(value.test, guard);
  if (test.kind === 'constant') return narrow(test === TRUE ? value.yes : value.no, guard);
  const [yes, no] = [narrow(value.yes, guard), narrow(value.no, guard)];
  return yes === value.yes && no === value.no ? value : choose(value.test, yes, no);
}

/** Whether one guard is met for given values of its unknowns; `undefined` where they do not decide it. */
export function isMet(guard: Guard, assign: Assignment, useSamples = false): boolean | undefined {
  const outcome = evaluate(guard.test, assign, useSamples);
  return outcome === UNDECIDED ? undefined : Boolean(outcome) === guard.holds;
}
