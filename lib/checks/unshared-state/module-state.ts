// Catches module state that one thread changes and another reads, although each has its own copy.
// Misses threads that run the same file in the same role, and state that the reader also changes.
import { groupBy } from '../../trace/lists.js';
import { isUnprompted } from '../../trace/tasks.js';
import { isWorker, type Thread, type Touch } from '../../trace/trace.js';
import { UNDEFINED, isNullish } from '../../values/create.js';
import { exclusive } from '../../values/guard.js';
import type { Finding } from '../finding.js';
import type { Inquiry } from '../inquiry.js';
import { objectName, otherSide, placeAt, quote } from '../naming.js';
import { followedSubjects, isChange, sees, type Subject } from '../touches.js';

/** What a piece of module state is in the text, which is the same for each thread's own copy. */
function declarationOf(subject: Subject, { trace }: Inquiry): object | string | undefined {
  if ('kind' in subject) {
    const made = subject.escaped ? undefined : trace.moduleObjects.get(subject);
    return made && [made, subject.site].map(({ source, start, end }) => `${source.path}:${start}-${end}`).join();
  }
  if (subject.globalName) return subject.globalName;
  return subject.variable && !subject.variable.owner.parent ? subject.variable : undefined;
}

const playsOtherRole = (a: Thread, b: Thread): boolean => a.kind !== b.kind || a.name !== b.name;

/** A worker that sets up its own state at its start is not writing for its parent. */
function isMeantFor(read: Touch, write: Touch, { ordering }: Inquiry): boolean {
  if (
    read.task.kind === 'export' ||
    write.task.kind === 'export' ||
    ordering.isDoubtful(read) ||
    ordering.isDoubtful(write)
  )
    return false;
  if (write.thread.parent !== read.thread) return !ordering.byMessages.before(read, write);
  return (
    ordering.byMessages.before(write, read) || isUnprompted(read.task) || read.task.kind === 'timer' || !!read.loop
  );
}

/** Code that both threads run may differ by thread on purpose, but then each has a value, or asks whether it has. */
function isLeftUnset(read: Touch, write: Touch, own: readonly Touch[]): boolean {
  return (
    write.action === 'assign' &&
    isNullish(write.previous ?? UNDEFINED) &&
    read.thread.parent === write.thread &&
    !own.some(({ isTest, key }) => isTest && key === write.key)
  );
}

/** Whether the writer, too, made this change at its start. One that it makes in place of its write is the reader's own. */
function isCommonSetUp(change: Touch, write: Touch, writers: readonly Touch[]): boolean {
  return (
    change.task.kind === 'start' &&
    writers.some(({ site, guard }) => site === change.site && !exclusive(guard, write.guard))
  );
}

const isAlsoIn = (touches: readonly Touch[], { site }: Touch): boolean => touches.some((each) => each.site === site);

/** Both threads run a loop of their start-up, and only a sample of its turns is seen of each. */
function isInCommonLoop({ loop, task }: Touch, reader: Thread, { trace }: Inquiry): boolean {
  const isInLoop = (each: Touch): boolean => each.thread === reader && each.loop?.site === loop?.site;
  return !!loop && task.kind === 'start' && [...trace.touches.values()].some((all) => all.some(isInLoop));
}

/** A read of a whole object counts for one property only where it comes after the write. */
function wouldSee(read: Touch, write: Touch, { ordering }: Inquiry): boolean {
  if (!sees(read, write)) return false;
  return (
    write.action !== 'assign' ||
    read.key === write.key ||
    (read.key === undefined && ordering.byMessages.before(write, read))
  );
}

/** A worker that keeps the shared memory which its starter gave it has no news for that starter. */
function keepsWhatItWasGiven({ value, thread }: Touch, read: Touch): boolean {
  const memory = value?.kind === 'view' ? value.memory : value?.kind === 'memory' ? value : undefined;
  return !!memory && (memory.shared || memory.assumed) && thread.parent === read.thread && read.isTest;
}

/** Two workers that each use a variable of a common module are using their own, unless one only ever writes it. */
function isEachWorkersOwn(write: Touch, read: Touch, writers: readonly Touch[]): boolean {
  const areSiblings = !!write.thread.parent && write.thread.parent === read.thread.parent;
  return areSiblings && write.action === 'assign' && writers.some((each) => !isChange(each));
}

/** A worker that registers a function does so for its own thread: its starter could not be sent one. */
function registersCallback({ value, thread }: Touch, read: Touch): boolean {
  return value?.kind === 'object' && !!value.closure && thread.parent === read.thread;
}

/** `writers` and `readers` are what two threads do, each to its own copy of one declaration. */
function moduleState(
  writers: readonly Touch[],
  readers: readonly Touch[],
  isSent: boolean,
  inquiry: Inquiry,
): Finding | undefined {
  if (!writers[0] || !readers[0] || !playsOtherRole(writers[0].thread, readers[0].thread)) return undefined;
  const ownChanges = readers.filter(isChange);
  for (const write of writers.filter((touch) => isChange(touch) && !isAlsoIn(readers, touch))) {
    if (!ownChanges.every((change) => isCommonSetUp(change, write, writers))) continue;
    const read = readers.find(
      (touch) =>
        wouldSee(touch, write, inquiry) &&
        (!isAlsoIn(writers, touch) || isLeftUnset(touch, write, readers)) &&
        isMeantFor(touch, write, inquiry) &&
        !registersCallback(write, touch) &&
        !isEachWorkersOwn(write, touch, writers),
    );
    if (read && readers.some((each) => keepsWhatItWasGiven(write, each))) continue;
    const isSentBack = isSent && write.thread.parent === read?.thread;
    if (!read || isSentBack || isInCommonLoop(write, read.thread, inquiry)) continue;
    const subject = write.action === 'assign' ? quote(placeAt(write.site)) : objectName(write.site);
    return { fault: 'moduleState', site: write.site, subject, other: otherSide(read, write) };
  }
  return undefined;
}

export function checkModuleState(inquiry: Inquiry): void {
  const { trace } = inquiry;
  if (!trace.threads.some(isWorker)) return;
  const sent = new Set<unknown>(trace.copies.map(({ original }) => original));
  const groups = groupBy(followedSubjects(trace), ([subject]) => declarationOf(subject, inquiry));
  groups.delete(undefined);
  for (const copies of groups.values()) {
    for (const [subject, writers] of copies) {
      for (const [, readers] of copies) {
        const finding = readers !== writers && moduleState(writers, readers, sent.has(subject), inquiry);
        if (finding) inquiry.report(finding);
      }
    }
  }
}
