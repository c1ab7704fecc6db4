import { BUDGETS } from '../trace/budgets.js';
import { sameCell } from '../trace/cells.js';
import { firstWhere, groupBy } from '../trace/lists.js';
import { isWait, type Access, type Thread } from '../trace/trace.js';
import { numberIn, sourcesOf } from '../values/create.js';
import { guardsOf, type Guard } from '../values/guard.js';
import { identical } from '../values/terms.js';
import { areApart, type Extent } from './extents.js';
import { readsOfFlaggedSlot } from './indices.js';
import type { Order } from './order.js';
import type { Ordering } from './ordering.js';

/** Two accesses to the same bytes with nothing to order them. `access` is plain, unless the two differ in width. */
export interface Race {
  readonly access: Access;
  readonly other: Access;
}

/** The accesses of other threads near one access, that nothing orders with it. */
export class Rivals {
  readonly #byThread = new Map<readonly Access[], Map<Thread, Access[]>>();

  constructor(private readonly ordering: Ordering) {}

  /** `from` is where the stretch that ends in `access` began, as the read of an update is. */
  *of(access: Access, order: Order = this.ordering.byAnySignal, from: Access = access): Generator<Access> {
    const near = this.ordering.cells.near(access);
    if (!this.#byThread.has(near))
      this.#byThread.set(
        near,
        groupBy(
          near.filter(({ atomic }) => atomic !== 'notify'),
          ({ thread }) => thread,
        ),
      );
    const { extents } = this.ordering;
    let own: Extent | undefined;
    const isApart = (other: Extent): boolean => areApart((own ??= extents.of(access)), other);
    for (const [thread, all] of this.#byThread.get(near) ?? []) {
      if (thread === access.thread || isApart(extents.ofAll(all))) continue;
      const first = firstWhere(all, (other) => !order.before(other, from));
      const end = Math.min(
        firstWhere(all, (other) => this.ordering.before(access, other, order)),
        first + BUDGETS.comparisonsPerThread,
      );
      for (const other of all.slice(first, end))
        if (!isApart(extents.of(other)) && !this.ordering.before(other, from, order)) yield other;
    }
  }
}

/** A sequence lock: the reader takes its chance, and then checks that the version did not change. */
function isValidatedAfterwards(read: Access, { timeline, trace }: Ordering): boolean {
  const check = read.writes ? undefined : timeline.nextStep(read, ({ atomic }) => !!atomic);
  if (check?.atomic !== 'load') return false;
  const isEarlierVersion = (other: Access): boolean => other.index < read.index && sameCell(other, check);
  return check.tests.some(({ test }) => trace.readsIn(test).some(isEarlierVersion));
}

/** A setting chooses between `Atomics` and a plain access to one cell: the plain one is for use on a single thread. */
function isFallback(plain: Access, { cells }: Ordering): boolean {
  const isSetting = ({ test, role }: Guard): boolean => role === 'branch' && sourcesOf(test).length === 0;
  const settings = guardsOf(plain.guard).filter(isSetting);
  const isAlternative = ({ atomic, frame, guard }: Access): boolean =>
    !!atomic &&
    frame === plain.frame &&
    guardsOf(guard).some((each) => settings.some(({ site }) => site === each.site) && !settings.includes(each));
  return settings.length > 0 && cells.at(plain).some(isAlternative);
}

/** A lock does not protect its own cell from those who are trying to take it. */
function isOnOwnLock(access: Access): boolean {
  return access.locks.some(({ attempt }) => attempt && sameCell(attempt, access));
}

function writesSameConstant(a: Access, b: Access): boolean {
  const isConstantStore = ({ reads, value }: Access): boolean => !reads && value?.kind === 'constant';
  return (
    isConstantStore(a) &&
    isConstantStore(b) &&
    !!a.value &&
    !!b.value &&
    identical(a.value, b.value) &&
    a.view.type === b.view.type
  );
}

function differInWidth(a: Access, b: Access): boolean {
  return !!a.view.type && !!b.view.type && numberIn(a.byteLength) !== numberIn(b.byteLength);
}

/**
 * Threads that signal to and fro seem ordered both ways, since signals are matched generously. Where one of the
 * signals is itself plain, nothing but synchronization from the write to the read makes it safe.
 */
function racesAsSignal(plain: Access, atomic: Access, ordering: Ordering): boolean {
  const [write, read] = plain.writes ? [plain, atomic] : [atomic, plain];
  const isRepeatOf = (first: Access, each: Access): boolean =>
    each !== first && each.site === first.site && each.thread === first.thread;
  const repeats = ({ loop, task }: Access): boolean => !!loop || task.kind === 'interval' || task.kind === 'timer';
  return (
    !!atomic.atomic &&
    sameCell(plain, atomic) &&
    (read.tests.length > 0 || isWait(read)) &&
    ([plain, atomic].some(repeats) || ordering.cells.at(plain).some((each) => isRepeatOf(plain, each))) &&
    !ordering.before(write, read, ordering.bySynchronization) &&
    ordering.canBothHappen(plain, atomic)
  );
}

/** A library's next call may come at any time, and a worker that never rests will then be at the same cells again. */
function lastingRivals(access: Access, { cells, trace }: Ordering): Access[] {
  const outlasts = (own: Access, call: Access): boolean =>
    !!own.thread.endless &&
    own.thread.parent === call.thread &&
    call.task.kind === 'export' &&
    own.task.kind !== 'start';
  if (trace.isApplication) return [];
  return cells
    .at(access)
    .filter((other) => other.atomic !== 'notify' && (outlasts(access, other) || outlasts(other, access)));
}

/** The flag orders its slot's reader after what came before it only, however often the two threads take turns. */
function raceAfterOwnFlag(write: Access, ordering: Ordering): Race | undefined {
  const slot = readsOfFlaggedSlot(write, ordering);
  const other = slot?.reads.find(
    (read) => !ordering.locks.exclude(write, read) && ordering.concurrent(write, read, ordering.apartFrom(slot.flag)),
  );
  return other && { access: write, other };
}

export function findRaces(ordering: Ordering, rivals: Rivals): Race[] {
  const races: Race[] = [];
  const widths = groupBy(
    ordering.accesses.filter(({ atomic }) => atomic),
    ({ memory }) => memory,
  );
  const mixed = new Set(
    [...widths]
      .filter(([, all]) => all.some((each) => all[0] && differInWidth(each, all[0])))
      .map(([memory]) => memory),
  );
  const found = new Map<Access['site'], number>();
  const written = new Set(ordering.accesses.filter(({ writes }) => writes).map(({ memory }) => memory));
  const atomicCells = new Set(ordering.accesses.filter(({ atomic }) => atomic).map(({ cellKey }) => cellKey));

  for (const access of ordering.accesses) {
    if ((access.atomic && !mixed.has(access.memory)) || access.atomic === 'notify' || ordering.isDoubtful(access))
      continue;
    if (!written.has(access.memory) || (found.get(access.site) ?? 0) >= BUDGETS.racesPerSite) continue;
    const late = found.has(access.site) ? undefined : raceAfterOwnFlag(access, ordering);
    if (late) {
      races.push(late);
      found.set(access.site, 1);
    }
    const partners = new Set<Access['site']>();
    const maySignal = atomicCells.has(access.cellKey) && !access.atomic;
    const candidates = maySignal
      ? [...rivals.of(access, ordering.byMessages), ...lastingRivals(access, ordering)]
      : rivals.of(access, ordering.byAnySignal);
    for (const other of candidates) {
      if ((!access.writes && !other.writes) || partners.has(other.site)) continue;
      if (access.atomic && !(other.atomic && differInWidth(access, other))) continue;
      const isProtected = ordering.locks.exclude(access, other) && !isOnOwnLock(access);
      if (isProtected || writesSameConstant(access, other)) continue;
      const isUnordered = ordering.concurrent(access, other) || (maySignal && racesAsSignal(access, other, ordering));
      if (!isUnordered || !ordering.overlap(access, other)) continue;
      if (isValidatedAfterwards(access, ordering) || isValidatedAfterwards(other, ordering)) continue;
      if (ordering.areOrderedBySetUp(access, other)) continue;
      if (isFallback(access, ordering)) break;
      races.push({ access, other });
      found.set(access.site, (found.get(access.site) ?? 0) + 1);
      if (partners.add(other.site).size >= BUDGETS.partnersPerAccess) break;
    }
  }
  return races;
}
