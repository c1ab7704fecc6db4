// What an access is for, told from the steps around it.
import { remembered } from '../program/scratch.js';
import { releasesLock, shareLock } from './locks.js';
import type { Protocol, Use } from './protocol.js';
import { isAtSameCell, mayBeSameCell } from './same-cell.js';
import {
  accessesAfter,
  accessesBefore,
  areExclusive,
  framesOf,
  guardsOf,
  isAccess,
  isAtomicUpdate,
  isInLoop,
  isMet,
  isStore,
  isWait,
  isWithin,
  loopsOf,
  readsTestedBy,
  stepsBefore,
  type Access,
  type Step,
} from './steps.js';
import { UNKNOWN, numberIn, readsIn } from './terms.js';

/** After one of these, another thread may have the memory. */
const mayShare = (step: Step): boolean =>
  isAccess(step) ? isWait(step) || step.atomic === 'notify' : step.kind === 'send' || step.kind === 'await';

/** Whether the memory of an access is made anew each time that the code comes to it. */
export function isOnFreshMemory(access: Access): boolean {
  const sites = new Set<unknown>([...access.cell.allocations].map(({ site }) => site));
  const guards = new Set(guardsOf(access.guard));
  const steps = stepsBefore(access).filter(({ site }) => sites.has(site));
  const isCached = (step: Step): boolean =>
    step.kind === 'keep' && !guardsOf(step.guard).every((each) => guards.has(each));
  const isEachTime = ({ loop, frame }: Step): boolean =>
    loop === access.loop || (frame === access.frame && !access.loop);
  return steps.some((step) => step.kind === 'allocate' && isEachTime(step)) && !steps.some(isCached);
}

/** In a constructor, or between the allocation and the first chance to hand the memory over. */
export function isSetUp(access: Access): boolean {
  if (mayShare(access)) return false;
  const sites = new Set<unknown>([...access.cell.allocations].map(({ site }) => site));
  const constructs = framesOf(access).find((frame) => frame.constructs);
  if (!constructs && !access.summary.allocates) return false;
  for (const step of stepsBefore(access)) {
    if (constructs && !isWithin(step, constructs)) break;
    if (step.kind === 'allocate' && sites.has(step.site))
      return !accessesAfter(access)
        .slice(0, 1)
        .some(({ atomic }) => atomic === 'notify');
    if (mayShare(step)) return false;
  }
  return !!constructs && !isAtomicUpdate(access);
}

/** The notifies that can follow a write: further on, or in the next turn of its loop. */
export function notifiesAfter(write: Access): Access[] {
  const loop = loopsOf(write).at(-1);
  const later = accessesAfter(write);
  // What comes after a wait on the same cell belongs to the next round.
  const wait = later.find((each) => isWait(each) && isAtSameCell(each, write));
  const isAfterWait = (step: Access): boolean =>
    !!wait && step.order > wait.order && !areExclusive(step, wait) && step.frame !== write.frame;
  const leaves = loop?.exits.some((exit) => exit.order > write.order && exit.guard === write.guard);
  const earlier =
    loop && !leaves
      ? write.summary.steps
          .slice(0, write.order)
          .filter(isAccess)
          .filter((step) => isInLoop(step, loop) && step.frame !== write.frame)
      : [];
  return [...later, ...(wait ? [] : earlier)].filter((step) => step.atomic === 'notify' && !isAfterWait(step));
}

export const isNotified = (write: Access): boolean =>
  notifiesAfter(write).some(({ cell }) => mayBeSameCell(cell, write.cell));

/** The read of the same cell from which a store's value is computed. */
export function feedingRead(write: Access): Access | undefined {
  if (!isStore(write) || write.value?.kind === 'result') return undefined;
  return readsIn(write.value, false).find(
    (read) => !isWait(read) && read.order < write.order && read.cell.exact === write.cell.exact,
  );
}

/** The reads of an access's own cell that decide whether it is made, the latest first. */
export function testsBefore(access: Access): Access[] {
  return guardsOf(access.guard)
    .flatMap(readsTestedBy)
    .filter((read) => read.order < access.order && !isWait(read) && isAtSameCell(read, access));
}

/** Whether a write stores the one value from which another thread takes the cell. */
export function handsOver(write: Use, protocol: Protocol): boolean {
  const value = numberIn(write.runs[0].value);
  return protocol
    .at(write)
    .some(({ atomic, runs: [run] }) => atomic === 'compareExchange' && numberIn(run.expected) === value);
}

/** Whether a write puts a cell back to how it began, without a look at it and without a word to anyone. */
export const isReset = remembered((use: Use, protocol: Protocol): boolean => {
  const initial = protocol.setUp.filter((each) => each.writes && mayBeSameCell(each.cell, use.cell));
  const values = [0, ...initial.map(({ runs: [run] }) => numberIn(run.value))];
  const looksFirst = (write: Access): boolean =>
    accessesBefore(write).some((each) => each.reads && isWithin(each, write.frame) && each.usages.has('tested'));
  const standsAlone = (write: Access): boolean =>
    !write.summary.steps.some((step) => isAccess(step) && step !== write && step.frame === write.frame);
  return (
    isStore(use) &&
    use.runs.every(
      (write) => values.includes(numberIn(write.value) ?? NaN) && !isNotified(write) && !looksFirst(write),
    ) &&
    !use.runs.some(releasesLock) &&
    !(handsOver(use, protocol) && use.runs.every(standsAlone))
  );
});

export const otherWriters = (write: Use, protocol: Protocol): Use[] =>
  protocol
    .over(write)
    .filter((each) => each.writes && each.site !== write.site && !isReset(each, protocol) && !shareLock(write, each));

/** Whether a write can leave the cell with something other than what the waiter sleeps on. */
export function changesFor(write: Access, wait: Access): boolean {
  const [value, expected] = [numberIn(write.value), numberIn(wait.expected)];
  const from = numberIn(write.expected);
  const sleepsOn = (held: number): boolean =>
    expected === undefined
      ? guardsOf(wait.guard).every(
          (guard) => isMet(guard, (read) => (isAtSameCell(read, wait) ? held : UNKNOWN)) !== false,
        )
      : held === expected;
  if (write.atomic === 'compareExchange')
    return from !== undefined && sleepsOn(from) && (value === undefined ? expected !== undefined : !sleepsOn(value));
  if (write.atomic === 'sub' || write.atomic === 'and') return expected !== 0;
  return write.atomic === 'add' ? (value ?? 1) > 0 : value === undefined || value !== expected;
}
