import type { Site } from '../program/site.js';
import { FALSE, TRUE, isSymbolic, unknown } from './create.js';
import { UNDECIDED, evaluate, type Assignment } from './evaluate.js';
import { both, choose, not, truth, withArms } from './terms.js';
import type { Choice, Term, Value } from './value.js';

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
  readonly test: Term;
  readonly holds: boolean;
  readonly site: Site;
  readonly role: GuardRole;
  /** When it was assumed, on the trace's clock. */
  readonly position: number;
  /** Whether anything that another thread can notice has relied on it yet. */
  reliedOn: boolean;
  /** How many statements with an effect ran directly under it. */
  effects: number;
  /** For the last part of a condition that was split: that condition, which the opposite path assumes in one piece. */
  completes: Pick<Guard, 'test' | 'holds'> | undefined;
}

export function createGuard(
  parent: Guard | undefined,
  test: Term,
  holds: boolean,
  site: Site,
  role: GuardRole,
  position: number,
): Guard {
  const depth = (parent?.depth ?? 0) + 1;
  return { parent, depth, test, holds, site, role, position, reliedOn: false, effects: 0, completes: undefined };
}

/** The same condition, on another path. */
export function copyGuard(guard: Guard, parent: Guard | undefined, role = guard.role, effects = guard.effects): Guard {
  const copy = createGuard(parent, guard.test, guard.holds, guard.site, role, guard.position);
  copy.reliedOn = guard.reliedOn;
  copy.effects = effects;
  return copy;
}

/** A path's conditions, the latest first. */
export function guardsOf(guard: Guard | undefined, until?: Guard): Guard[] {
  const guards: Guard[] = [];
  for (let each = guard; each && each !== until && guards.length < GUARD_REACH; each = each.parent) guards.push(each);
  return guards;
}

export function commonGuard(first: Guard | undefined, second: Guard | undefined): Guard | undefined {
  let a = first;
  let b = second;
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
    const { test, holds, completes } = each;
    test.held += holds ? sign : -sign;
    if (completes) completes.test.held += completes.holds ? sign : -sign;
  }
}

const isRuledOut = ({ test, holds }: Pick<Guard, 'test' | 'holds'>): boolean => (holds ? test.held < 0 : test.held > 0);

/** Whether no run can take both paths. */
export function exclusive(a: Guard | undefined, b: Guard | undefined): boolean {
  if (!a || !b || a === b) return false;
  const other = b === marked ? a : b;
  markPath(other === a ? b : a);
  for (let each: Guard | undefined = other; each; each = each.parent) {
    if (isRuledOut(each) || (each.completes && isRuledOut(each.completes))) return true;
  }
  return false;
}

/** The conditions of both paths together. */
export function combine(base: Guard | undefined, other: Guard | undefined): Guard | undefined {
  const common = commonGuard(base, other);
  if (common === base) return other;
  return guardsOf(other, common).reduceRight(
    (parent, each) => Object.assign(copyGuard(each, parent), { completes: each.completes }),
    base,
  );
}

/** What a path has assumed since `base`, as one condition. */
export function conditionSince(guard: Guard | undefined, base: Guard | undefined): Value {
  if (guard && guard.parent === base) return guard.holds ? guard.test : not(guard.test);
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
  const { kind } = test;
  if (kind !== 'unknown' && kind !== 'operation' && kind !== 'choice') return truth(test);
  const { held } = test;
  if (held !== 0) return held > 0 ? TRUE : FALSE;
  if (kind === 'unknown') return test;
  if (kind === 'operation') {
    if (test.operator !== 'not') return test;
    const decided = decideOnMarkedPath(test.operands[0]);
    return decided === test.operands[0] ? test : not(decided);
  }
  const first = decideOnMarkedPath(test.test);
  if (first === TRUE || first === FALSE) return decideOnMarkedPath(first === TRUE ? test.yes : test.no);
  const yes = decideOnMarkedPath(test.yes);
  const no = decideOnMarkedPath(test.no);
  return first === test.test ? withArms(test, yes, no) : choose(first, yes, no);
}

/** Drops the alternatives of a value that the path has ruled out. */
export function narrow(value: Value, guard: Guard | undefined): Value {
  if (!guard || value.kind !== 'choice') return value;
  if (value.narrowedFor !== guard) markPath(guard);
  return narrowOnMarkedPath(value, guard);
}

function narrowOnMarkedPath(value: Choice, guard: Guard): Value {
  if (value.narrowedFor === guard) return value.narrowed as Value;
  const test = decideOnMarkedPath(value.test);
  let { yes, no } = value;
  if (test !== FALSE && yes.kind === 'choice') yes = narrowOnMarkedPath(yes, guard);
  if (test !== TRUE && no.kind === 'choice') no = narrowOnMarkedPath(no, guard);
  value.narrowedFor = guard;
  return (value.narrowed = test === TRUE ? yes : test === FALSE ? no : withArms(value, yes, no));
}

/** Whether one guard is met for given values of its unknowns; `undefined` where they do not decide it. */
export function isMet(guard: Guard, assign: Assignment, useSamples = false): boolean | undefined {
  const outcome = evaluate(guard.test, assign, useSamples);
  return outcome === UNDECIDED ? undefined : Boolean(outcome) === guard.holds;
}
