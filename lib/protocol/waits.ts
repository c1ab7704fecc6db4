// What surrounds a wait: what it is decided on, what relies on it, and whether its condition is tested again after it.
import type { If, Statement } from '../program/ir.js';
import { isAtSameCell } from './same-cell.js';
import {
  accessesAfter,
  areExclusive,
  giving,
  guardsOf,
  isAccess,
  isInLoop,
  isMet,
  isWait,
  isWithin,
  mayBe,
  readsTestedBy,
  stepsAfter,
  type Access,
  type Decision,
  type Guard,
  type Loop,
  type Step,
} from './steps.js';
import { evaluate, numberIn, partsOf, readsIn, type Term } from './terms.js';
import { loopsAfter, recursAfter } from './timeouts.js';

/** Whether a loop asks about the world, and not only about the wait's status, the time or the number of turns. */
function asksAgain(loop: Loop, wait: Access): boolean {
  const inLoop = wait.summary.steps.filter((step) => isInLoop(step, loop));
  const looks = (step: Step): boolean =>
    isAccess(step)
      ? step.reads && !isWait(step) && step.tests.some(({ test }) => asksAbout(test, step) && !onlyThrows(test, step))
      : mayBe(step, 'load', 'compareExchange') || step.kind === 'again';
  const tests = loop.exits.filter(({ kind }) => kind === 'leave').flatMap(({ guard }) => guardsOf(guard, loop.guard));
  const tellsChange = (guard: Guard): boolean =>
    isMet(guard, giving(wait, 'ok')) !== isMet(guard, giving(wait, 'not-equal'));
  const asksOutside = ({ decision }: Guard): boolean =>
    readsIn(decision.test).length === 0 &&
    partsOf(decision.test).some((part) => part.kind === 'symbol' && part.node.kind === 'call');
  return (
    inLoop.some(looks) ||
    tests.some(
      (guard) =>
        tellsChange(guard) ||
        (asksOutside(guard) && !guardsOf(guard).some((each) => isMet(each, giving(wait, 'ok')) === false)),
    )
  );
}

/** Whether a test is of what was read, and not of something that was looked up by it. */
function asksAbout(test: Term, read: Access): boolean {
  const lookUps = partsOf(test).filter((part) => part.kind === 'symbol' && part.node.kind === 'member');
  return !lookUps.some((each) => readsIn(each).includes(read));
}

/** A sanity check that throws is not testing again. */
function onlyThrows(test: Term, read: Access): boolean {
  return stepsAfter(read).some((step) => step.kind === 'throw' && step.guard?.decision.test === test);
}

const numbersIn = (term: Term): unknown[] =>
  partsOf(term).flatMap((part) => (part.kind === 'constant' ? [evaluate(part)] : []));

/** A function that tests the cell itself promises its caller that the condition holds. */
const promises = (wait: Access): boolean => conditionsOn(wait).some((read) => isWithin(read, wait.frame));

/** Whether the first look at the cell after the wait asks what was asked before it, or whether the cell has changed. */
function comparesAgain(wait: Access): boolean {
  const read = accessesAfter(wait).find((each) => isAtSameCell(each, wait) && each.atomic !== 'notify');
  if (!read?.reads || isWait(read) || (promises(wait) && !isWithin(read, wait.frame))) return false;
  const before = guardsOf(wait.guard).filter((guard) => readsTestedBy(guard).some((each) => isAtSameCell(each, wait)));
  const expected = numberIn(wait.expected);
  const asked = [expected, ...before.flatMap(({ decision }) => numbersIn(decision.test))];
  const isAfterAnyEnd = guardsOf(read.guard).every((guard) => isMet(guard, giving(wait, 'ok')) !== false);
  const repeats = (test: Term): boolean => {
    const constants = numbersIn(test);
    const isEquality = partsOf(test).some((part) => part.kind === 'operation' && part.operator === '===');
    return (
      !onlyThrows(test, read) &&
      (isEquality || expected === 0 || expected === undefined) &&
      (constants.length === 0 || expected !== undefined || constants.some((each) => asked.includes(each)))
    );
  };
  return (
    isAfterAnyEnd &&
    (read.tests.some(({ test }) => repeats(test)) ||
      (read.usages.has('tested') && read.tests.length === 0) ||
      (read.usages.has('returned') && !wait.frame.caller && conditionsOn(wait).length > 0))
  );
}

/** Whether a caller's loop comes round to a test of its own before it does anything else with shared memory. */
function returnsAtOnce(loop: Loop, wait: Access): boolean {
  const inLoop = wait.summary.steps
    .filter(isAccess)
    .filter((each) => isInLoop(each, loop) && !areExclusive(each, wait));
  const next = inLoop.find((each) => each.order > wait.order) ?? inLoop[0];
  return !!next && next.usages.has('tested') && !isWithin(next, wait.frame);
}

/** Code that goes on only after `not-equal` has seen the cell change, and takes a wake-up for nothing. */
function ignoresWakeUp(wait: Access): boolean {
  const next = relianceOn(wait);
  return !!next && guardsOf(next.guard).some((guard) => isMet(guard, giving(wait, 'ok')) === false);
}

export function isTestedAgain(wait: Access): boolean {
  if (ignoresWakeUp(wait)) return true;
  const after = stepsAfter(wait);
  const drains = after.some((step) => step.kind === 'poll' && !!step.loop && step.loop !== wait.loop);
  const isUnseen =
    after.find((step) => step.kind === 'unseen' || step.kind === 'poll' || (isAccess(step) && step.reads))?.kind ===
    'unseen';
  const recurs =
    recursAfter(wait) &&
    wait.summary.steps.some((step) => isAccess(step) && step.reads && !isWait(step) && step.usages.has('tested'));
  const isOwn = (loop: Loop): boolean => loop.frame === wait.frame || !promises(wait) || returnsAtOnce(loop, wait);
  return (
    drains ||
    (isUnseen && !promises(wait)) ||
    recurs ||
    loopsAfter(wait, 'ok').some((loop) => isOwn(loop) && asksAgain(loop, wait)) ||
    comparesAgain(wait)
  );
}

/** The reads of shared memory on which the function that waits has decided to. */
export function conditionsOn(wait: Access): Access[] {
  const guards = guardsOf(wait.guard).filter(
    ({ decision }) => decision.frame === wait.frame || decision.frame === wait.frame.caller,
  );
  return guards.flatMap(readsTestedBy).filter((read) => !isWait(read) && isAtSameCell(read, wait));
}

/** The first thing after the wait that takes for granted what it waited for. */
export function relianceOn(wait: Access): Step | undefined {
  const isNextRound = (step: Step): boolean =>
    isAccess(step) && (isWait(step) ? step.frame !== wait.frame : step.atomic === 'notify' && isAtSameCell(step, wait));
  const next = stepsAfter(wait).find(
    (step) => step.kind === 'poll' || (isAccess(step) && step.reads && !isWait(step)) || isNextRound(step),
  );
  // A test of the cell itself believes the cell, and not the wake-up.
  const isTest =
    next &&
    isAccess(next) &&
    isAtSameCell(next, wait) &&
    next.usages.has('tested') &&
    next.frame !== wait.frame &&
    !isWithin(wait, next.frame);
  return next && !isNextRound(next) && !isTest ? next : undefined;
}

/** The tests after which a function has nothing more to do. */
function lastTestsIn(statements: readonly Statement[]): If[] {
  const last = statements.at(-1);
  return last?.kind === 'if' ? [last, ...lastTestsIn(last.yes), ...lastTestsIn(last.no)] : [];
}

/** `if (result.async) result.value.then(go)` ends its function, with nothing for an answer that comes at once. */
export function dropsImmediateAnswer(wait: Access): boolean {
  const isLast = ({ site, frame }: Decision): boolean =>
    lastTestsIn(frame.code.body).some((each) => each === site && each.no.length === 0);
  const decision = wait.tests.find(
    (each) => isLast(each) && each.test.kind === 'operation' && each.test.operator === '.async',
  );
  if (!decision || wait.loop) return false;
  const own = stepsAfter(wait).filter((step) => step.order >= decision.order && isWithin(step, decision.frame));
  const isOnPause = (step: Step): boolean =>
    guardsOf(step.guard).some((guard) => guard.decision === decision && guard.holds);
  const isContinued = ({ kind, site }: Step): boolean => kind === 'await' && 'callee' in site;
  return own.every(isOnPause) && own.some(isContinued);
}
