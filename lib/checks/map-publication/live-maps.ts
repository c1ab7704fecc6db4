// Catches a map that is refilled in place, and related maps that are replaced one by one, while readers can run between
// the steps. Misses a reader that first reads any flag that the job sets, and jobs that involve no other thread.
import { isWithin } from '../../trace/frames.js';
import { groupBy } from '../../trace/lists.js';
import { firstTask } from '../../trace/tasks.js';
import type { Touch } from '../../trace/trace.js';
import type { HeapObject } from '../../values/value.js';
import type { Finding } from '../finding.js';
import type { Inquiry } from '../inquiry.js';
import { objectName, otherSide, placeAt, quote } from '../naming.js';
import { isAddition, isChange, isCollection, isLookUp, isRead, sees, type Subject } from '../touches.js';
import { Jobs, jobOf } from './jobs.js';

/** A batch is read before it is cleared, and a cache before it is added to. */
function isReadFirst(change: Touch, touches: readonly Touch[]): boolean {
  return touches.some((each) => each.task === change.task && sees(each, change) && each.position < change.position);
}

function alsoChanges(read: Touch, touches: readonly Touch[]): boolean {
  return touches.some((each) => isChange(each) && firstTask(each.task) === firstTask(read.task));
}

function refilledInPlace(touches: readonly Touch[], jobs: Jobs): Finding | undefined {
  for (const clear of touches.filter(({ action }) => action === 'clear')) {
    const finish = touches.findLast(
      (each) =>
        isAddition(each) &&
        each.position > clear.position &&
        each.task !== clear.task &&
        jobOf(each.task) === jobOf(clear.task),
    );
    if (!finish || isReadFirst(clear, touches) || isReadFirst(finish, touches)) continue;
    const reader = touches.find(
      (each) => sees(each, clear) && !alsoChanges(each, touches) && jobs.letIn(each, clear, finish),
    );
    if (reader)
      return {
        fault: 'refilledInPlace',
        site: clear.site,
        subject: objectName(clear.site),
        other: otherSide(reader, clear),
      };
  }
  return undefined;
}

interface Replacement {
  readonly change: Touch;
  readonly reads: readonly Touch[];
  readonly subject: Subject;
}

function isLookedUp(map: HeapObject, { trace }: Inquiry): boolean {
  return (
    map.builtin === 'Map' ||
    map.builtin === 'Set' ||
    (map.builtin === 'Object' && !!trace.touches.get(map)?.some(isLookUp))
  );
}

function replacesMap({ action, previous, value, task }: Touch, inquiry: Inquiry): boolean {
  if (action !== 'assign' || task.kind === 'start' || !isCollection(previous) || !value || value.kind === 'constant')
    return false;
  return isLookedUp(previous, inquiry) || (isCollection(value) && isLookedUp(value, inquiry));
}

function replacementsIn(inquiry: Inquiry): Replacement[] {
  const replacements: Replacement[] = [];
  inquiry.changedSubjects.forEach((touches, subject) => {
    for (const change of touches.filter((each) => replacesMap(each, inquiry)))
      replacements.push({ subject, change, reads: touches.filter((each) => isRead(each) && each.key === change.key) });
  });
  return replacements;
}

const isOfSameMap = (a: Replacement, b: Replacement): boolean =>
  a.subject === b.subject && a.change.key === b.change.key;

/** `job` is one job's replacements, and `all` are those of its thread. */
function replacedOneByOne(job: readonly Replacement[], all: readonly Replacement[], jobs: Jobs): Finding | undefined {
  const inOrder = job.toSorted((a, b) => a.change.position - b.change.position);
  const [first] = inOrder;
  const atOnce = job.filter(({ change }) => change.task === first?.change.task);
  const next = inOrder.find((each) => !atOnce.some((early) => isOfSameMap(early, each)));
  if (!first || !next) return undefined;
  const readsBoth = (read: Touch): boolean =>
    !all.some(({ change }) => change.task === read.task) &&
    next.reads.some((other) => other.task === read.task && isWithin(other.frame, read.frame));
  const reader = first.reads.find((read) => readsBoth(read) && jobs.letIn(read, first.change, next.change));
  const { site } = first.change;
  return (
    reader && {
      fault: 'replacedOneByOne',
      site,
      subject: quote(placeAt(site)),
      other: otherSide(reader, first.change),
      detail: quote(placeAt(next.change.site)),
    }
  );
}

export function checkLiveMaps(inquiry: Inquiry): void {
  const jobs = new Jobs(inquiry.ordering);
  for (const [subject, touches] of inquiry.changedSubjects) {
    const finding = isCollection(subject) && refilledInPlace(touches, jobs);
    if (finding) inquiry.report(finding);
  }
  for (const all of groupBy(replacementsIn(inquiry), ({ change }) => change.thread).values()) {
    for (const job of groupBy(all, ({ change }) => jobOf(change.task)).values()) {
      const finding = replacedOneByOne(job, all, jobs);
      if (finding) inquiry.report(finding);
    }
  }
}
