// Catches a table in shared memory that is announced by a non-atomic flag, announced unfilled, or edited afterwards.
// Misses a flag whose index is not known, and a reader that signals back.
import { isPlain, type Ordering } from '../../ordering/ordering.js';
import type { Race } from '../../ordering/races.js';
import type { Signal } from '../../ordering/signals.js';
import { mayShareBytes, sameCell } from '../../trace/cells.js';
import { groupBy } from '../../trace/lists.js';
import type { Access } from '../../trace/trace.js';
import { numberIn } from '../../values/create.js';
import type { Inquiry } from '../inquiry.js';
import { aboutAccess } from '../naming.js';

const isEntry = (access: Access, flag: Access): boolean => !access.atomic && !sameCell(access, flag);

/** A flag that is also written elsewhere while it is tested is part of a dialogue. */
function isSetOnce(flag: Access, test: Access, { cells, byMessages }: Ordering): boolean {
  return cells.at(flag).every((each) => !each.writes || each.site === flag.site || byMessages.before(each, test));
}

/** Whether a read is of an entry that was written before the flag, with no synchronization between the two. */
function reliesOnFlag(read: Access, flag: Access, { ordering, timeline }: Inquiry): boolean {
  const isUnorderedFill = (entry: Access): boolean =>
    entry.writes &&
    mayShareBytes(entry, read) &&
    isEntry(entry, flag) &&
    !ordering.before(entry, read, ordering.bySynchronization) &&
    ordering.overlap(entry, read);
  return !read.writes && isEntry(read, flag) && !!timeline.previousStep(flag, isUnorderedFill);
}

function checkNonAtomicFlag({ write: flag, read: test }: Signal, inquiry: Inquiry): void {
  const { ordering, timeline, races } = inquiry;
  if (!flag || !test || flag.atomic || inquiry.isExplained(flag)) return;
  if (!races.some(({ access }) => access.site === flag.site) || !isSetOnce(flag, test, ordering)) return;
  if (!timeline.nextStep(test, (read) => reliesOnFlag(read, flag, inquiry))) return;
  inquiry.report({ fault: 'announcedPlainly', ...aboutAccess(flag, test) });
  inquiry.explain(ordering.cells.at(flag).filter(({ atomic }) => !atomic));
}

/** The writer's first store, before a racing write, to a flag that the reader has seen by the time it reads. */
function announcementBefore(
  { access: write, other: read }: Race,
  signals: readonly Signal[],
  ordering: Ordering,
): Access | undefined {
  const flag = signals.find(({ from, to }) => from.thread === write.thread && to.position < read.position)?.write;
  if (!flag || numberIn(flag.byteOffset) === undefined || sameCell(flag, write)) return undefined;
  const first = ordering.cells
    .at(flag)
    .find((each) => each.writes && each.thread === write.thread && !ordering.byMessages.before(each, read));
  return first && first.index <= write.index ? first : undefined;
}

/** Where the reader answers through shared memory the two take turns, and this is no table. */
function takeTurns({ access, other }: Race, { signals }: Ordering): boolean {
  return signals.some(({ read, from, to }) => read && from.thread === other.thread && to.thread === access.thread);
}

/** Whether the writer had filled this entry, or others of the table, when it announced it. */
function wasFilled({ access: write, other: read }: Race, flag: Access, { ordering, timeline }: Inquiry): boolean {
  const fillsTable = (each: Access): boolean =>
    each.writes && each.memory === write.memory && isEntry(each, flag) && !ordering.byMessages.before(each, read);
  const fillsEntry = (each: Access): boolean => each.writes && each.thread === write.thread && each.index < flag.index;
  return !!timeline.previousStep(flag, fillsTable) || ordering.cells.near(write).some(fillsEntry);
}

function reportEditedAfterAnnouncement({ access: write, other: read }: Race, inquiry: Inquiry): void {
  inquiry.report({ fault: 'editedAfterAnnouncement', ...aboutAccess(write, read) }, write);
}

function reportAnnouncedEarly({ access: write, other: read }: Race, flag: Access, inquiry: Inquiry): void {
  const isLateFill = ({ access, other }: Race): boolean =>
    access.writes &&
    access.thread === write.thread &&
    access.memory === write.memory &&
    access.index > flag.index &&
    !other.writes &&
    other.thread === read.thread;
  inquiry.report({ fault: 'announcedEarly', ...aboutAccess(write, read), element: undefined }, write);
  inquiry.explain(inquiry.races.filter(isLateFill).map(({ access }) => access));
}

export function checkTables(inquiry: Inquiry): void {
  const { ordering, races } = inquiry;
  if (races.length === 0) return;
  for (const signal of ordering.signals.filter(isPlain)) checkNonAtomicFlag(signal, inquiry);
  const atomic = ordering.signals.filter(
    ({ write, read }) => write?.atomic && read?.atomic && !ordering.locks.isLockCell(write),
  );
  const byReader = groupBy(atomic, ({ to }) => to.thread);
  for (const race of inquiry.openRaces()) {
    const { access, other } = race;
    if (!access.writes || access.atomic || other.writes || other.atomic) continue;
    const flag = announcementBefore(race, byReader.get(other.thread) ?? [], ordering);
    if (!flag || takeTurns(race, ordering)) continue;
    if (wasFilled(race, flag, inquiry)) reportEditedAfterAnnouncement(race, inquiry);
    else reportAnnouncedEarly(race, flag, inquiry);
  }
}
