// Order through shared memory: a thread that goes on because of what it read comes after the write that it saw.
// Which write that was is rarely known, so the match is generous unless the values written rule it out.
import { lockKey } from '../threads/holds.js';
import { isWait, type Access, type Point, type Thread, type Trace } from '../threads/trace.js';
import { numberIn } from '../values/create.js';
import { exclusive, guardsOf, isMet, type Guard } from '../values/guard.js';
import type { Barriers } from './barriers.js';
import type { CellValues } from './cell-values.js';
import { groupBy, sameCell, type Cells } from './cells.js';
import { hasTimeout, type Locks } from './locks.js';
import type { Link, Order } from './order.js';
import { unseenSignals } from './unseen-signals.js';

export interface Signal extends Link {
  readonly write?: Access;
  readonly read?: Access;
}

interface Observation {
  readonly read: Access;
  readonly at: Point;
  readonly guard?: Guard;
}

interface Facts {
  readonly trace: Trace;
  readonly cells: Cells;
  readonly exact: Order;
  readonly locks: Locks;
  readonly barriers: Barriers;
  readonly values: CellValues;
}

/** A `waitAsync` whose result is dropped, or a first wait for a value that the cell does not hold, waits for nothing. */
function isInVain(wait: Access, { cells, values, trace }: Facts): boolean {
  if (wait.atomic === 'waitAsync' && wait.isStatement) return true;
  const expected = numberIn(wait.expected);
  if (expected === undefined || wait.loop || wait.memory.escaped || wait.task.kind !== 'start') return false;
  const hasLooked = trace.accesses.some(
    ({ thread, atomic, index }) => thread === wait.thread && atomic && index < wait.index,
  );
  return !hasLooked && cells.near(wait).length < 100 && (values.undisturbed(wait) ?? expected) !== expected;
}

function observationsIn(facts: Facts): Observation[] {
  const { trace, values } = facts;
  const observations: Observation[] = [];
  for (const { guard, thread, position } of trace.assumptions) {
    const reads = trace.readsIn(guard.test).filter((read) => read.thread === thread && !isWait(read));
    if (reads.length === 0 || values.isMetUndisturbed(guard)) continue;
    for (const read of reads) observations.push({ read, guard, at: { thread, position } });
  }
  const asIndex = new Set<Access>();
  for (const access of trace.accesses) {
    if (isWait(access) && !isInVain(access, facts))
      observations.push({ read: access, at: { thread: access.thread, position: access.position + 0.5 } });
    for (const term of [access.byteOffset, access.byteLength])
      for (const read of trace.readsIn(term)) asIndex.add(read);
  }
  for (const read of asIndex) {
    // A claimed ticket says where to work, not that anything is ready.
    if (read.atomic !== 'add' && read.atomic !== 'sub')
      observations.push({ read, at: { thread: read.thread, position: read.position + 0.5 } });
  }
  return observations.filter(({ read }) => read.memory.shared);
}

export function findSignals(facts: Facts): Signal[] {
  const { trace, cells, locks, barriers } = facts;
  const observations = observationsIn(facts);
  const learnsAt = groupBy(
    [...observations.map(({ at }) => at), ...trace.edges.map(({ to }) => to)],
    ({ thread }) => thread,
  );
  const writesNear = new Map<readonly Access[], Map<Thread, Access[]>>();
  // Once a reader has seen a thread's last write to a cell, its later looks at that cell add nothing.
  const seenAllAt = new Map<readonly Access[], Map<string, number>>();
  const signals: Signal[] = [];

  for (const observation of observations) {
    const { read, at, guard } = observation;
    if (locks.onlyExcludes(read)) continue;
    const near = cells.near(read);
    if (!writesNear.has(near))
      writesNear.set(
        near,
        groupBy(
          near.filter((each) => each.writes || each.atomic === 'notify'),
          ({ thread }) => thread,
        ),
      );
    const writers = writesNear.get(near) ?? new Map<Thread, Access[]>();
    const reader = `${read.thread.id} ${read.atomic} ${lockKey(read)}`;
    const isRaisedByAny = anyOneSuffices(observation, writers, facts);
    let isExplained = false;
    for (const [thread, writes] of writers) {
      if (thread === read.thread) continue;
      if (isExplained && isRaisedByAny) break;
      isExplained ||= writes.some((write) => !facts.exact.before(write, read));
      const seenAll = seenAllAt.get(writes) ?? new Map<string, number>();
      seenAllAt.set(writes, seenAll);
      if ((seenAll.get(reader) ?? Infinity) <= at.position) continue;
      const write = writeSeenBy(observation, writes, writers, learnsAt.get(thread) ?? [], facts);
      if (!write || barriers.covers(write, read)) continue;
      signals.push({ from: write, to: at, write, read });
      if (write === writes.at(-1) || write === writes.findLast((each) => each.writes)) seenAll.set(reader, at.position);
    }
    const waitsForUnseen = isWait(read)
      ? !hasTimeout(read)
      : read.atomic === 'load' && guard?.role === 'bound' && !read.loop?.isScan;
    if (isExplained || !waitsForUnseen || read.thread.kind === 'caller') continue;
    for (const thread of trace.threads)
      if (thread !== at.thread) signals.push({ from: { thread, position: Infinity }, to: at });
  }
  return [...signals, ...unseenSignals(trace)];
}

/** A flag or count that is never lowered, and that any one of several threads satisfies, shows only that one has. */
function anyOneSuffices(
  { read, guard }: Observation,
  writers: ReadonlyMap<Thread, readonly Access[]>,
  { exact, values }: Facts,
): boolean {
  if (writers.size < 2 || writers.has(read.thread)) return false;
  const stores = [...writers.values()].map((own) => own.filter(({ writes }) => writes));
  const first = stores[0]?.[0];
  const isCertain = ({ guard: path, thread, loop }: Access): boolean =>
    !loop && guardsOf(path, thread.startedAt?.guard).every(({ role }) => role === 'exception');
  const endsWaiting = (write: Access): boolean => {
    const value = values.after(write, 0);
    if (value === undefined) return false;
    if (write.atomic === 'store') return value === values.after(first ?? write, 0);
    const test = guard ?? (read.guard?.role === 'bound' ? read.guard : undefined);
    return write.atomic === 'add' && !!test && isMet(test, values.holding(read, value)) === !!guard;
  };
  const raises = (write: Access | undefined): boolean =>
    !!write &&
    sameCell(write, read) &&
    isCertain(write) &&
    endsWaiting(write) &&
    !(first && exact.before(first, write));
  return stores.every(([write, ...more]) => more.length === 0 && raises(write));
}

/** The last of one thread's writes that an observation must, or may well, have seen. */
function writeSeenBy(
  { read, at, guard }: Observation,
  writes: readonly Access[],
  writers: ReadonlyMap<Thread, readonly Access[]>,
  learnsAt: readonly Point[],
  { exact, values, locks }: Facts,
): Access | undefined {
  const [first] = writes;
  const isOnlyWriter = [...writers].every(
    ([thread, all]) => thread === first?.thread || all.every((write) => first && exact.before(write, first)),
  );
  let value = first && isOnlyWriter ? values.undisturbed(first) : undefined;
  let seen: Access | undefined;
  let sufficient: Access | undefined;
  for (const write of writes) {
    if (exact.before(at, write)) break;
    if (write.writes)
      value = sameCell(write, read) ? values.after(write, isOnlyWriter && !write.guard ? value : undefined) : undefined;
    if (!canSignal(write, read, writers.get(read.thread) ?? [], locks) || exclusive(write.guard, guard ?? read.guard))
      continue;
    const expected = isWait(read) ? numberIn(read.expected) : undefined;
    const meets =
      value === undefined || !write.writes
        ? undefined
        : guard
          ? isMet(guard, values.holding(read, value))
          : expected === undefined
            ? undefined
            : value !== expected;
    if (meets === false && !isWait(read)) continue;
    // Once a write has let the reader go on, a later one orders nothing unless the writer has heard back since.
    const since = sufficient?.position ?? Infinity;
    if (
      write.writes &&
      since < write.position &&
      !learnsAt.some(({ position }) => position > since && position < write.position)
    )
      continue;
    if (!write.writes && sufficient && seen !== sufficient) continue;
    seen = write;
    if (write.writes)
      sufficient = meets && isOnlyWriter && !write.guard && !exact.before(write, read) ? write : undefined;
  }
  return seen;
}

/** Plain accesses order nothing. A plain flag is treated as if it did, so that it alone is reported, not all that it guards. */
function canSignal(write: Access, read: Access, readersOwnWrites: readonly Access[], locks: Locks): boolean {
  if (write.atomic === 'notify') return isWait(read);
  if (write.atomic && read.atomic) return true;
  if (!sameCell(write, read) || numberIn(read.byteOffset) === undefined) return false;
  return (
    locks.exclude(write, read) ||
    numberIn(write.value) !== undefined ||
    !readersOwnWrites.some(({ position }) => position > read.position) ||
    !!(write.atomic ?? read.atomic)
  );
}
