import type { Site } from '../program/site.js';
import { FALSE, TRUE, isSymbolic, unknown } from './create.js';
import { UNDECIDED, evaluate, type Assignment } from './evaluate.js';
import { both, choose, not, truth } from './terms.js';
import type { Value } from './value.js';

/** How far back along a path its conditions are consulted. */
const GUARD_REACH = 64;
/** More conditions than this are not spelt out as one. */
const MAX_CONJUNCTS = 6;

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

/** A path's conditions, the latest first. */
export function guardsOf(guard: Guard | undefined, until?: Guard): Guard[] {
  const guards: Guard[] = [];
  for (let each = guard; each && each !== until && guards.length < GUARD_REACH; each = each.parent) guards.push(each);
  return guards;
}

export function commonGuard(first: Guard | undefined, second: Guard | undefined): Guard | undefined {
  let [a, b] = [first, second];
  while (a && b && a !== b) {
    if (a.depth >= b.depth) a = a.parent;
    else b = b.parent;
  }
  return a === b ? a : undefined;
}

/** The path whose conditions are marked on their terms. Questions come path by path, so moving it is cheap. */
let marked: Guard | undefined;

export function markPath(guard: Guard | undefined): void {
  if (guard === marked) return;
  const common = commonGuard(marked, guard);
  mark(marked, common, -1);
  mark(guard, common, 1);
  marked = guard;
}

function mark(from: Guard | undefined, until: Guard | undefined, sign: number): void {
  for (let each = from; each && each !== until; each = each.parent) {
    if (isSymbolic(each.test)) each.test.held += each.holds ? sign : -sign;
  }
}

/** Whether no run can take both paths. */
export function exclusive(a: Guard | undefined, b: Guard | undefined): boolean {
  if (!a || !b || a === b) return false;
  const [own, other] = b === marked ? [b, a] : [a, b];
  markPath(own);
  for (let each: Guard | undefined = other; each; each = each.parent) {
    if (isSymbolic(each.test) && (each.holds ? each.test.held < 0 : each.test.held > 0)) return true;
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
  const guards = guardsOf(guard, base);
  if (guards.length > MAX_CONJUNCTS)
    return unknown(
      'varying',
      guards.map(({ test }) => test),
    );
  return guards.reduceRight<Value>((all, { test, holds }) => both(all, holds ? test : not(test)), TRUE);
}

/** The value as a condition, given what the path has assumed. */
export function decide(value: Value, guard: Guard | undefined): Value {
  if (!guard || !isSymbolic(value)) return truth(value);
  markPath(guard);
  return decideOnMarkedPath(value.held === 0 ? truth(value) : value);
}

function decideOnMarkedPath(test: Value): Value {
  if (!isSymbolic(test)) return truth(test);
  if (test.held !== 0) return test.held > 0 ? TRUE : FALSE;
  if (test.kind === 'operation' && test.operator === 'not') {
    const [operand = test] = test.operands;
    const decided = decideOnMarkedPath(operand);
    return decided === operand ? test : not(decided);
  }
  if (test.kind !== 'choice') return test;
  const [first, yes, no] = [decideOnMarkedPath(test.test), decideOnMarkedPath(test.yes), decideOnMarkedPath(test.no)];
  return first === test.test && yes === test.yes && no === test.no ? test : choose(first, yes, no);
}

/** Drops the alternatives of a value that the path has ruled out. */
export function narrow(value: Value, guard: Guard | undefined): Value {
  if (value.kind !== 'choice' || !guard) return value;
  markPath(guard);
  const test = decideOnMarkedPath(value.test);
  if (test.kind === 'constant') return narrow(test === TRUE ? value.yes : value.no, guard);
  const [yes, no] = [narrow(value.yes, guard), narrow(value.no, guard)];
  return yes === value.yes && no === value.no ? value : choose(value.test, yes, no);
}

/** Whether one guard is met for given values of its unknowns; `undefined` where they do not decide it. */
export function isMet(guard: Guard, assign: Assignment, useSamples = false): boolean | undefined {
  const outcome = evaluate(guard.test, assign, useSamples);
  return outcome === UNDECIDED ? undefined : Boolean(outcome) === guard.holds;
}
