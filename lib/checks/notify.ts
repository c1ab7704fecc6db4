import { groupBy, sameCell } from '../ordering/cells.js';
import { areMet, canWriteAt, candidatesFor, conditionsOn } from '../ordering/conditions.js';
import { hasTimeout } from '../ordering/locks.js';
import { isLibrarySetUp } from '../ordering/races.js';
import { isWait, type Access } from '../threads/trace.js';
import { UNDEFINED, numberIn } from '../values/create.js';
import { alternatives } from '../values/terms.js';
import { follows, inOneRun } from './frames.js';
import type { Inquiry } from './inquiry.js';
import { aboutAccess } from './naming.js';

const LOOK_AROUND = 50;

/** A time-out that is an option, and by default none, counts as none. */
function mayBlockForEver(wait: Access): boolean {
  return alternatives(wait.limit ?? UNDEFINED).some((limit) => !hasTimeout({ ...wait, limit }));
}

/** Whether a write can happen while the waiter sleeps, and leaves what the waiter is waiting for. */
function shouldWake(write: Access, wait: Access, { ordering }: Inquiry): boolean {
  if (write.acquired && (ordering.locks.isReal(write.acquired) || ordering.locks.onlyExcludes(write))) return false;
  const conditions = conditionsOn(wait, ordering);
  const expected = numberIn(wait.expected);
  const asleepAt =
    expected === undefined
      ? candidatesFor([wait], ordering).filter((value) => areMet(conditions, value) !== false)
      : [expected];
  return asleepAt.some((value) => {
    if (!canWriteAt(write, value, ordering)) return false;
    const result = ordering.values.after(write, value);
    if (result === undefined) return write.atomic !== 'compareExchange' && write.atomic !== 'sub';
    if (result === value || (result < 0 && value === 0 && write.reads)) return false;
    return conditions.length === 0 || areMet(conditions, result) !== true;
  });
}

function isAnnounced(write: Access, wait: Access, inquiry: Inquiry): boolean {
  const { ordering, trace } = inquiry;
  const near = ordering.cells.near(write);
  const later = near.filter((each) => each.index > write.index && follows(each, write));
  // A thread that goes on to wait on the cell has only made ready for that.
  if (later.some((each) => each.atomic === 'notify' || (each.thread === write.thread && isWait(each)))) return true;
  const isRelay = (each: Access): boolean =>
    each.atomic === 'notify' &&
    each.thread !== write.thread &&
    each.thread !== wait.thread &&
    !ordering.before(each, write, ordering.exact) &&
    !near.some((own) => own.writes && own.thread === each.thread && !ordering.exact.before(own, write));
  if (
    near.some(isRelay) ||
    trace.outsideCalls.some(
      (call) =>
        call.mayNotify &&
        inOneRun(call, write) &&
        call.position > write.position &&
        (call.memory ?? write.memory) === write.memory,
    )
  )
    return true;
  // A later task of the same thread, such as a timer that is already running, may notify.
  return near.some(
    (each) =>
      each.atomic === 'notify' &&
      each.thread === write.thread &&
      each.task !== write.task &&
      each.index > write.index &&
      !near.some((own) => own.writes && own.task === each.task && own.index < each.index),
  );
}

function reportWrite(inquiry: Inquiry, write: Access, wait: Access): void {
  const isNotify = (each: Access): boolean => each.atomic === 'notify' && each.task === write.task;
  const previous = inquiry
    .before(write, LOOK_AROUND)
    .find((each) => sameCell(each, write) && (each.writes || each.atomic === 'notify'));
  const isEarly = previous && isNotify(previous) && follows(write, previous) && previous.frame === write.frame;
  const isAwaited = (notify: Access): boolean => inquiry.ordering.cells.near(notify).some(isWait);
  const stray = inquiry
    .after(write, LOOK_AROUND)
    .find((each) => isNotify(each) && each.frame === write.frame && follows(each, write) && !isAwaited(each));
  inquiry.report(
    { fault: isEarly ? 'notifyTooEarly' : stray ? 'notifyOtherCell' : 'missingNotify', ...aboutAccess(write, wait) },
    write,
  );
}

/** Whether the waiters all want the same thing, which none of them uses up or passes on. */
function checkWakesAll(inquiry: Inquiry, waits: readonly Access[]): void {
  const { ordering } = inquiry;
  const [first] = waits;
  const threads = new Set(waits.map(({ thread }) => thread));
  if (!first || threads.size < 2 || first.thread.kind === 'caller') return;
  const notifies = ordering.cells.at(first).filter(({ atomic }) => atomic === 'notify');
  const usesUp = (each: Access): boolean =>
    each.atomic === 'compareExchange' ||
    each.atomic === 'exchange' ||
    (sameCell(each, first) && (each.writes || each.atomic === 'notify'));
  for (const notify of notifies) {
    const count = numberIn(notify.limit) ?? Infinity;
    const asleep = waits.filter(
      (wait) => wait.thread !== notify.thread && ordering.concurrent(wait, notify, ordering.exact),
    );
    const sleepers = new Set(asleep.map(({ thread }) => thread));
    const isRepeated = notifies.some(
      (each) =>
        each.thread === notify.thread &&
        each !== notify &&
        (each.site !== notify.site || inquiry.before(each, 1)[0]?.site === notify.site),
    );
    if (
      sleepers.size <= count ||
      isRepeated ||
      inquiry.isExplained(notify) ||
      ordering.locks.isLockCell(notify) ||
      ordering.locks.onlyExcludes(notify)
    )
      continue;
    const isBarrier =
      asleep.some((wait) => inquiry.before(wait, 4).some(({ atomic }) => atomic === 'add' || atomic === 'sub')) &&
      notifies.every(({ thread }) => threads.has(thread));
    const takesWork = asleep.some((wait) =>
      inquiry
        .after(wait, LOOK_AROUND)
        .some(
          (each) =>
            follows(each, wait) &&
            (usesUp(each) || ((each.atomic === 'add' || each.atomic === 'sub') && !each.isStatement)),
        ),
    );
    const passesOn = asleep.some((wait) =>
      inquiry.after(wait, 2).some((each) => each.atomic === 'notify' && follows(each, wait)),
    );
    if (asleep[0] && (isBarrier ? !passesOn : !takesWork))
      inquiry.report({ fault: 'wakesTooFew', ...aboutAccess(notify, asleep[0]), detail: String(count) }, notify);
  }
}

export function checkNotify(inquiry: Inquiry): void {
  const { ordering } = inquiry;
  const all = ordering.accesses.filter(
    (each) => isWait(each) && mayBlockForEver(each) && !ordering.isDoubtful(each) && !inquiry.isExplained(each),
  );
  for (const waits of groupBy(all, ({ cellKey }) => cellKey).values()) {
    const firsts = [...groupBy(waits, ({ thread }) => thread).values()].flatMap((own) =>
      [...groupBy(own, ({ site }) => site).values()].flatMap((runs) => runs.slice(0, 2)),
    );
    for (const wait of firsts) {
      for (const write of ordering.cells.near(wait)) {
        if (!write.writes || inquiry.isExplained(write) || !sameCell(write, wait) || isLibrarySetUp(write, ordering))
          continue;
        const isOtherThread =
          write.thread !== wait.thread ||
          (wait.thread.kind === 'caller' && write.task !== wait.task) ||
          (wait.thread.kind === 'caller' && !follows(write, wait) && !follows(wait, write));
        if (
          !isOtherThread ||
          (write.thread !== wait.thread &&
            !isLibraryPair(write, wait) &&
            !(ordering.concurrent(write, wait, ordering.exact) || ordering.exact.before(wait, write)))
        )
          continue;
        if (!ordering.isDoubtful(write) && shouldWake(write, wait, inquiry) && !isAnnounced(write, wait, inquiry))
          reportWrite(inquiry, write, wait);
      }
    }
    checkWakesAll(inquiry, waits);
  }
}

const isLibraryPair = (a: Access, b: Access): boolean => a.thread.kind === 'caller' && b.thread.kind === 'caller';
