// What a wait does when its time runs out.
import { isAtSameCell } from './same-cell.js';
import {
  accessesAfter,
  giving,
  guardsOf,
  isMet,
  loopsOf,
  stepsAfter,
  type Access,
  type Guard,
  type Loop,
  type Mark,
} from './steps.js';
import { UNKNOWN, evaluate, numberIn, optionsOf, partsOf, type Term } from './terms.js';

export type Status = 'ok' | 'not-equal' | 'timed-out';

/** A time-out that is an option, and by default none, counts as none. */
export function hasTimeout({ limit }: Access): boolean {
  const isFinite = (each: Term): boolean => each.kind !== 'constant' || Number.isFinite(each.value);
  return !!limit && optionsOf(limit).every(isFinite);
}

/** Whether a way out is certainly taken once the wait has ended with `status`. */
function isTakenOn(exit: Mark, wait: Access, status: Status): boolean {
  const shared = new Set(guardsOf(wait.guard));
  const isGiven = (guard: Guard): boolean => {
    const { test } = guard.decision;
    // Whether `waitAsync` had to pause, or whether something throws, is not what decides the way out.
    if (test.kind === 'operation' && (test.operator === '.async' || test.operator === '?')) return guard.holds;
    return isMet(guard, giving(wait, status)) === true;
  };
  return (
    exit.order > wait.order &&
    guardsOf(exit.guard).every((guard) => shared.has(guard) || isGiven(guard)) &&
    stepsAfter(wait).includes(exit)
  );
}

/** The loops that come round to the wait again after it has ended with `status`, the innermost first. */
export const loopsAfter = (wait: Access, status: Status): Loop[] =>
  loopsOf(wait).filter((loop) => !loop.isScan && !loop.exits.some((exit) => isTakenOn(exit, wait, status)));

export const recursAfter = (wait: Access): boolean => stepsAfter(wait).some(({ kind }) => kind === 'again');

/** The time-out is all the time that is left, and not the shorter of that and a pause. */
function runsToDeadline({ limit }: Access): boolean {
  const calls = limit
    ? partsOf(limit).flatMap((part) => (part.kind === 'symbol' && part.node.kind === 'call' ? part.name : []))
    : [];
  return calls.includes('now()') && !calls.includes('min()');
}

/** A waiter that wakes by itself and looks again needs no notify. One whose time-out is a deadline does. */
export function polls(wait: Access): boolean {
  if (!hasTimeout(wait) || runsToDeadline(wait)) return false;
  const fails = stepsAfter(wait).some(
    (step) =>
      (step.kind === 'throw' || step.kind === 'leave') &&
      isTakenOn(step, wait, 'timed-out') &&
      !isTakenOn(step, wait, 'ok'),
  );
  const throws = stepsAfter(wait).some((step) => step.kind === 'throw' && isTakenOn(step, wait, 'timed-out'));
  if (!throws && (loopsAfter(wait, 'timed-out').length > 0 || recursAfter(wait))) return true;
  // A time-out that is passed in may be left out.
  return !fails && (numberIn(wait.limit) !== undefined || wait.usages.size > 0 || testsOwnCell(wait));
}

const testsOwnCell = (wait: Access): boolean =>
  accessesAfter(wait).some((each) => each.reads && isAtSameCell(each, wait) && each.usages.has('tested'));

/** Whether anything can tell a time-out from a wake-up. */
export function heedsTimeout(wait: Access): boolean {
  const tells = (test: Term): boolean => {
    const [timedOut, woken] = [evaluate(test, giving(wait, 'timed-out')), evaluate(test, giving(wait, 'ok'))];
    return timedOut === UNKNOWN || !timedOut !== !woken;
  };
  const isStatusTest = (test: Term): boolean => !(test.kind === 'operation' && test.operator === '.async');
  return (
    wait.usages.has('returned') ||
    wait.usages.has('kept') ||
    wait.tests.some(({ test }) => isStatusTest(test) && tells(test))
  );
}
