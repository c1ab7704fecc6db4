// The tests of a cell that another thread can make false before they are acted on.
import type { Site } from '../program/site.js';
import { mayHoldLock } from './locks.js';
import type { Protocol, Use } from './protocol.js';
import { areRivals, isBuiltOnBuffer, isShared } from './rivals.js';
import { otherWriters, testsBefore } from './roles.js';
import { isAtSameCell } from './same-cell.js';
import {
  accessesAfter,
  accessesBefore,
  commonFrame,
  giving,
  guardsOf,
  isAccess,
  isAtomicUpdate,
  isMet,
  isPureRead,
  isStore,
  isWait,
  isWithin,
  readsTestedBy,
  siteBeside,
  type Access,
} from './steps.js';
import { numberIn, partsOf, readsIn, type Term } from './terms.js';

interface StaleTest {
  readonly read: Use;
  readonly act: Use;
  readonly other: Use;
  readonly site: Site;
}

/** Stands in for a value that is not known, such as the id of a lock's owner. */
const SOME_ID = 12_345;

/** The store is made only if the cell still holds what an earlier read gave, so its author expects other writers. */
function validatesByHand(write: Access): boolean {
  const comparesTwoReads = (part: Term): boolean => {
    const reads =
      part.kind === 'operation' && part.operator === '===' ? part.operands.map((each) => readsIn(each, false)) : [];
    return reads.length > 0 && reads.every((each) => each.some((read) => read.cell.exact === write.cell.exact));
  };
  return guardsOf(write.guard).some(
    ({ decision }) => decision.frame === write.frame && partsOf(decision.test).some(comparesTwoReads),
  );
}

/** Whether the write makes its own test false, as one that takes a lock or claims a slot does. */
function claims(write: Access, read: Access): boolean {
  const value = numberIn(write.value) ?? SOME_ID;
  const guards = guardsOf(write.guard).filter((guard) => readsTestedBy(guard).includes(read));
  const passes = (held: number): boolean => guards.every((guard) => isMet(guard, giving(read, held)) === true);
  return !passes(value) && guards.every((guard) => isMet(guard, giving(read, value)) !== undefined);
}

/** The write that undoes a claim without a look at the cell, or from within the same call: the release of a lock. */
function isReleased(claim: Use, read: Access, protocol: Protocol): boolean {
  const [write] = claim.runs;
  const frees = (run: Access): boolean => {
    const value = numberIn(run.value);
    return (
      value !== undefined &&
      run.atomic !== 'add' &&
      guardsOf(write.guard).every((guard) => isMet(guard, giving(read, value)) !== false)
    );
  };
  const isHolders = (run: Access): boolean =>
    accessesAfter(write).includes(run) ||
    (run.site.source === write.site.source &&
      run.cell.holder === write.cell.holder &&
      (isAtomicUpdate(run) || testsBefore(run).length === 0) &&
      !accessesBefore(run).some((each) => isWait(each) && isAtSameCell(each, run)));
  return protocol
    .at(claim)
    .some((each) => each !== claim && each.writes && each.runs.some((run) => frees(run) && isHolders(run)));
}

/** The test is the last thing that decides on the write, and nothing else is done with shared memory in between. */
function followsAtOnce(write: Access, read: Access, protocol: Protocol): boolean {
  const between = accessesBefore(write).filter(
    (each) => each.order > read.order && isShared(protocol.useOf(each), protocol),
  );
  const tested = write.guard ? readsTestedBy(write.guard) : [];
  return between.every((each) => isAtSameCell(each, write)) && tested.some((each) => isAtSameCell(each, write));
}

/** Whether the code shows that several threads run this very claim. */
function isOwnRival(claim: Use, read: Access, write: Access, protocol: Protocol): boolean {
  const call = commonFrame(read, write) ?? write.frame;
  const isOnlyUse = protocol.at(claim).every(({ runs }) => runs.every((run) => isWithin(run, call)));
  if (isOnlyUse && write.cell.index.varies) return true;
  // To take a flag down is the part of its one reader.
  if (numberIn(write.value) === 0) return false;
  const waitsHere = (run: Access): boolean =>
    run.summary.steps.some((step) => isAccess(step) && isWait(step) && isAtSameCell(step, run));
  const retries = !!read.loop || claim.runs.some(waitsHere);
  // To set a flag twice is harmless, unless the thread goes on as if it alone had.
  const goesOn = read.usages.has('returned') || read.tests.length > 1 || !!read.loop;
  return (retries && isReleased(claim, read, protocol)) || (goesOn && protocol.crowds.runs(claim));
}

function rivalOfTest(act: Use, read: Access, write: Access, protocol: Protocol): Use | undefined {
  const others = otherWriters(act, protocol);
  if (!isShared(act, protocol) || (mayHoldLock(act) && others.length === 0)) return undefined;
  const swaps = others.filter(
    (other) => (other.atomic === 'compareExchange' || other.atomic === 'exchange') && areRivals(act, other, protocol),
  );
  if (validatesByHand(write)) return swaps[0] ?? others[0] ?? act;
  if (!claims(write, read) || !followsAtOnce(write, read, protocol)) return undefined;
  const claimsToo = (run: Access): boolean =>
    numberIn(run.value) === numberIn(write.value) || run.atomic === 'exchange';
  return swaps.find(({ runs }) => runs.some(claimsToo)) ?? (isOwnRival(act, read, write, protocol) ? act : undefined);
}

/**
 * The two ends of a ring move its data between their test of the count and their update of it, and each end is alone.
 * To take from a stock at once is to claim a share, and an object that any thread can build has rivals for that.
 */
function takesFromStock(act: Use, read: Access, write: Access): boolean {
  const { guard } = write;
  const isNext = !!guard && readsTestedBy(guard).includes(read) && write.statements === guard.decision.statements;
  const isOfAmount =
    isNext && partsOf(guard.decision.test).some((part) => part.kind === 'operation' && /^[<>]/.test(part.operator));
  return isOfAmount && write.usages.size === 0 && isBuiltOnBuffer(act) && !mayHoldLock(act);
}

export function* findStaleTests(protocol: Protocol): Generator<StaleTest> {
  for (const act of protocol.uses.filter((use) => isStore(use) || use.atomic === 'sub')) {
    const write = act.runs.find((run) => testsBefore(run).length > 0);
    const read = write && testsBefore(write).find(isPureRead);
    if (!write || !read) continue;
    const other = isStore(act) ? rivalOfTest(act, read, write, protocol) : takesFromStock(act, read, write) && act;
    if (other) yield { read: protocol.useOf(read), act, other, site: siteBeside(write, read) };
  }
}
