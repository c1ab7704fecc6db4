// Catches a worker that uses a value, a map or an empty placeholder whose data a later message or an unfinished load will bring.
// Misses a use that gets a default that is not empty, and a `Set` or an object that is filled in place.
import { causesOf, descendsFrom, firstTask, isUnprompted } from '../../trace/tasks.js';
import { isWorker, type Task, type Touch } from '../../trace/trace.js';
import { isNullish } from '../../values/create.js';
import type { Finding } from '../finding.js';
import type { Inquiry } from '../inquiry.js';
import { methodAt, objectName, otherSide, placeAt, quote } from '../naming.js';
import { isAddition, isChange, isRead, type Subject } from '../touches.js';
import { earlyUses, hasNoEntries, placeholderBefore, throwsOnEmpty } from './empty-placeholders.js';

/** Whether a task is part of what its thread does once, at its start. */
function isStartUp(task: Task): boolean {
  const own = [...causesOf(task)].filter(({ thread }) => thread === task.thread);
  return (
    firstTask(task).kind === 'start' ||
    own.every(({ kind }) => kind === 'start' || kind === 'io' || kind === 'microtask')
  );
}

function looksUpInEmptyMap({ value, site }: Touch, subject: Subject): boolean {
  if (!hasNoEntries(value)) return false;
  return 'kind' in subject && subject.builtin === 'Map' && methodAt(site) === 'get';
}

function bringsData(touch: Touch, use: Touch): boolean {
  return (
    isAddition(touch) &&
    touch.position > use.position &&
    firstTask(touch.task) !== firstTask(use.task) &&
    !(touch.value && isNullish(touch.value))
  );
}

/** A message that is sent at no known time may have come before any other. */
const mayHaveComeFirst = ({ task }: Touch): boolean => task.kind === 'message' && isUnprompted(task);

/** Gives the assignment that a use of `undefined` or `null` came too early for. */
function loadOfMissingValue(use: Touch, touches: readonly Touch[]): Touch | undefined {
  const load = touches.find((touch) => bringsData(touch, use) && touch.key === use.key);
  return load && mayHaveComeFirst(load) ? undefined : load;
}

/** A handler that changes the map that it looks in is keeping a cache. */
function keepsCache(use: Touch, touches: readonly Touch[]): boolean {
  return touches.some((each) => each !== use && each.task === use.task && isChange(each));
}

/** Gives the start-up work that fills a map in which a message handler found nothing. */
function loadOfEmptyMap(use: Touch, touches: readonly Touch[]): Touch | undefined {
  if (use.action !== 'missing' && use.task.kind !== 'message') return undefined;
  const load = touches.find((touch) => bringsData(touch, use));
  return load && load.task.kind !== 'message' && isStartUp(load.task) && !keepsCache(use, touches) ? load : undefined;
}

/** The handler that finds nothing starts the load itself. */
function loadsOnDemand(use: Touch, load: Touch): boolean {
  return !!use.guard && use.task.kind === 'message' && descendsFrom(load.task, use.task);
}

function notLoadedYet(subject: Subject, touches: readonly Touch[], { ordering }: Inquiry): Finding | undefined {
  for (const use of touches) {
    const isEmptyMap = looksUpInEmptyMap(use, subject);
    if (!(isEmptyMap || use.action === 'missing') || !isWorker(use.thread) || ordering.isDoubtful(use)) continue;
    const load = isEmptyMap ? loadOfEmptyMap(use, touches) : loadOfMissingValue(use, touches);
    if (!load || loadsOnDemand(use, load)) continue;
    const name = isEmptyMap ? objectName(use.site) : quote(use.site);
    return { fault: 'notLoadedYet', site: use.site, subject: name, other: otherSide(load, use) };
  }
  return undefined;
}

/** A request is answered from nothing while the one load of the worker's start-up is under way. */
function overtakesStartUp(use: Touch, load: Touch): boolean {
  const isRepeated = !!load.loop?.yields && !load.loop.isScan;
  return use.task.kind === 'message' && load.task.kind !== 'message' && isStartUp(load.task) && !isRepeated;
}

function placeholderUsed(subject: Subject, touches: readonly Touch[], inquiry: Inquiry): Finding | undefined {
  const { trace, ordering } = inquiry;
  for (const load of touches) {
    const placeholder = isWorker(load.thread) && placeholderBefore(load, subject, trace);
    if (!placeholder) continue;
    const isTooEarly = (use: Touch): boolean =>
      bringsData(load, use) &&
      !mayHaveComeFirst(load) &&
      (throwsOnEmpty(use, placeholder) || overtakesStartUp(use, load)) &&
      !loadsOnDemand(use, load) &&
      !ordering.isDoubtful(use);
    const use = earlyUses(placeholder, load, trace).find(isTooEarly);
    if (!use) continue;
    const name = placeholder === subject ? objectName(load.site) : quote(placeAt(load.site));
    return { fault: 'notLoadedYet', site: use.site, subject: name, other: otherSide(load, use) };
  }
  return undefined;
}

export function checkUnloadedData(inquiry: Inquiry): void {
  if (!inquiry.trace.threads.some(isWorker)) return;
  for (const [subject, touches] of inquiry.changedSubjects) {
    const finding =
      touches.some(isRead) && (notLoadedYet(subject, touches, inquiry) ?? placeholderUsed(subject, touches, inquiry));
    if (finding) inquiry.report(finding);
  }
}
