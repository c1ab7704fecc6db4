// Which locks an access may be under, told from the attempts that come before it.
import { remembered } from '../program/scratch.js';
import type { Use } from './protocol.js';
import { isAtSameCell, isSameCell } from './same-cell.js';
import { accessesBefore, isAtomicUpdate, isWait, mayBe, stepsBefore, type Access } from './steps.js';
import { numberIn } from './terms.js';

export const takesLock = (access: Access): boolean =>
  isAtomicUpdate(access) &&
  access.usages.has('tested') &&
  (access.atomic === 'compareExchange' || access.atomic === 'exchange') &&
  numberIn(access.value) !== 0;

/** The attempts to lock that an access comes after, with no write to their cells in between. */
export function locksHeldAt(access: Access): Access[] {
  const latest = new Map<string, Access>();
  for (const each of accessesBefore(access))
    if (each.writes && !latest.has(each.cell.exact)) latest.set(each.cell.exact, each);
  return [...latest.values()].filter(takesLock);
}

export const releasesLock = (write: Access): boolean => locksHeldAt(write).some((lock) => isAtSameCell(lock, write));

/** Code that is not seen may have taken a lock: before the access, or around the callback that makes it. */
function mayHoldUnseenLock(access: Access): boolean {
  return (
    access.summary.role === 'section' || stepsBefore(access).some((step) => mayBe(step, 'compareExchange', 'exchange'))
  );
}

const otherLocksAt = (access: Access): Access[] =>
  locksHeldAt(access).filter((lock) => !isAtSameCell(lock, access) && !isSameCell(lock.cell, access.cell));

export const mayHoldLock = remembered(({ runs }: Use): boolean =>
  runs.every((access) => otherLocksAt(access).length > 0 || mayHoldUnseenLock(access)),
);

/** A thread that is blocked holds no lock that the one who wakes it could take. */
export const shareLock = (a: Use, b: Use): boolean => !isWait(a) && !isWait(b) && mayHoldLock(a) && mayHoldLock(b);
