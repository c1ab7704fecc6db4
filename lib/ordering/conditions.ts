// What a path has assumed about the number in one cell, and which writes can happen while the cell holds a number.
import { ScratchMap } from '../program/scratch.js';
import { sameCell } from '../trace/cells.js';
import { firstWhere } from '../trace/lists.js';
import { isWait, type Access } from '../trace/trace.js';
import { UNDECIDED, constantsOf, evaluate } from '../values/evaluate.js';
import { guardsOf, isMet, type Guard } from '../values/guard.js';
import type { Ordering } from './ordering.js';

/** Stands in for any unknown other than the cell, such as the candidate for a maximum. */
export const SOME_NUMBER = 3;

export interface Condition {
  readonly guard: Guard;
  readonly read: Access;
}

const known = new ScratchMap<Access, Condition[]>();

/** The tests of its own cell that an access happens under, since its thread last wrote that cell. Latest first. */
export function conditionsOn(access: Access, { trace, cells }: Ordering): Condition[] {
  let conditions = known.get(access);
  if (conditions) return conditions;
  known.set(access, (conditions = []));
  for (const guard of guardsOf(access.guard)) {
    const isOwn = (read: Access): boolean => read.thread === access.thread && !isWait(read) && sameCell(read, access);
    const read = trace.readsIn(guard.test).findLast(isOwn);
    if (!read) continue;
    const near = cells.near(access);
    const between = near.slice(
      firstWhere(near, ({ index }) => index > read.index),
      firstWhere(near, ({ index }) => index >= access.index),
    );
    const isOutdated = between.some(
      (each) => each.writes && each.thread === access.thread && sameCell(each, access) && isOnPath(each, access),
    );
    // An earlier read may have seen another value, as in the turns of a loop that waits.
    if (
      isOutdated ||
      (conditions[0] && conditions[0].read !== read && conditions.some((each) => each.guard.site === guard.site))
    )
      break;
    conditions.push({ guard, read });
  }
  return conditions;
}

function isOnPath(earlier: Access, later: Access): boolean {
  return !earlier.guard || [...guardsOf(later.guard)].includes(earlier.guard);
}

/** Whether conditions are met while the cell holds `value`; `undefined` where that does not decide them. */
export function areMet(conditions: readonly Condition[], value: number, others?: number): boolean | undefined {
  const verdicts = conditions.map(({ guard, read }) =>
    isMet(guard, ({ access }) => (access === read.index ? value : (others ?? UNDECIDED))),
  );
  return verdicts.includes(false) ? false : verdicts.includes(undefined) ? undefined : true;
}

/** Whether a write can take effect while its cell holds `value`. */
export function canWriteAt(write: Access, value: number, ordering: Ordering): boolean {
  if (areMet(conditionsOn(write, ordering), value) === false) return false;
  const expected = write.expected && evaluate(write.expected, ordering.values.holding(write, value));
  return typeof expected !== 'number' || expected === value;
}

/** The numbers worth trying in a cell: small ones, and those at or beside the constants that the accesses use. */
export function candidatesFor(accesses: readonly Access[], ordering: Ordering): number[] {
  const terms = accesses.flatMap((access) => [
    ...conditionsOn(access, ordering).map(({ guard }) => guard.test),
    ...[access.value, access.expected].flatMap((term) => term ?? []),
  ]);
  const near = terms
    .flatMap(constantsOf)
    .filter(Number.isInteger)
    .flatMap((each) => [each, each - 1, each + 1]);
  const allowsNegative = terms.flatMap(constantsOf).some((each) => each < 0);
  return [...new Set([0, 1, 2, SOME_NUMBER, SOME_NUMBER + 1, ...near])].filter((each) => allowsNegative || each >= 0);
}
