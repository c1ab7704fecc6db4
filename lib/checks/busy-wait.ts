import { groupBy, sameCell } from '../ordering/cells.js';
import { isLibrarySetUp } from '../ordering/races.js';
import { isPureRead } from '../ordering/updates.js';
import { hasOwnHeap, isInLoop, type Access, type LoopExit, type LoopRun, type Touch } from '../threads/trace.js';
import { unknownsIn } from '../values/evaluate.js';
import { sameTerm } from '../values/terms.js';
import type { Slot } from '../values/value.js';
import type { Inquiry } from './inquiry.js';
import { aboutAccess, otherSide, placeAt, quote } from './naming.js';

const isNew = ({ id }: { readonly id: number }, loop: LoopRun): boolean => id > loop.firstId;

/** Whether a test can change by the loop's own doing. A clock only sets a limit to the waiting. */
function progresses({ test, slots }: LoopExit, loop: LoopRun): boolean {
  if ([...slots].some((slot) => loop.advanced.has(slot))) return true;
  return unknownsIn(test).some(
    (each) => isNew(each, loop) && each.origin !== 'read' && !unknownsIn(each).some(({ origin }) => origin === 'clock'),
  );
}

function writerOf(read: Access, { ordering, rivals }: Inquiry): Access | undefined {
  // An event can come while the loop spins, even if it was followed only after the loop's result had arrived.
  const onEvents = ordering.cells
    .at(read)
    .filter(
      ({ thread, task }) =>
        thread !== read.thread &&
        task.kind === 'event' &&
        !ordering.exact.before(read, { thread, position: task.scheduledAt }) &&
        !task.handsOff,
    );
  for (const other of [...rivals.of(read, ordering.exact), ...onEvents]) {
    if (!other.writes || isLibrarySetUp(other, ordering) || ordering.locks.exclude(read, other)) continue;
    if (ordering.canBothHappen(read, other) && ordering.overlap(read, other)) return other;
  }
  return undefined;
}

function checkSpin(inquiry: Inquiry, loop: LoopRun, exits: readonly LoopExit[], reads: readonly Access[]): void {
  const [first] = reads;
  if (!first || !reads.every((read) => isPureRead(read) && !read.atomic && isInLoop(read, loop))) return;
  const inLoop = inquiry.after(first, 2000).filter((each) => isInLoop(each, loop));
  const stays = (read: Access): boolean =>
    inLoop.every((each) =>
      each.site === read.site && each.frame?.callSite === read.frame?.callSite
        ? sameCell(each, read)
        : !(sameCell(each, read) && (each.writes || each.atomic)),
    );
  if (!reads.every(stays) || exits.length < 2) return;
  for (const read of reads) {
    const other = inquiry.isExplained(read) ? undefined : writerOf(read, inquiry);
    if (!other) continue;
    const plainWrites = inquiry.ordering.cells
      .at(read)
      .filter((each) => each.writes && !each.atomic && each.value?.kind === 'constant');
    inquiry.report({ fault: 'plainSpin', ...aboutAccess(read, other) }, ...reads, ...plainWrites);
    return;
  }
}

/** A loop that does nothing but scan the same cells, as `while (flags.includes(0));` does. */
function checkRescan(inquiry: Inquiry, loop: LoopRun, exits: readonly LoopExit[]): void {
  const [read] = exits.flatMap(({ test }) => inquiry.trace.readsIn(test));
  if (!read || !isInLoop(read, loop) || !(read.isBulk || read.loop !== loop) || inquiry.isExplained(read)) return;
  if (exits.some(({ slots }) => [...slots].some((slot) => loop.advanced.has(slot)))) return;
  const inLoop = [read, ...inquiry.after(read, 2000)].filter((each) => isInLoop(each, loop));
  const isAgain = (each: Access): boolean =>
    each !== read && each.site === read.site && sameTerm(each.byteOffset, read.byteOffset);
  const other = inLoop.some(isAgain) && inLoop.every((each) => !each.writes && !each.atomic) && writerOf(read, inquiry);
  if (other) inquiry.report({ fault: 'plainSpin', ...aboutAccess(read, other), element: undefined }, ...inLoop);
}

function checkStaleSpin(inquiry: Inquiry, exit: LoopExit, reads: readonly Access[]): void {
  for (const read of reads.filter((each) => isPureRead(each) && !inquiry.isExplained(each))) {
    const other = writerOf(read, inquiry);
    if (!other) continue;
    inquiry.report({ fault: 'staleSpin', ...aboutAccess(read, other), site: exit.site, element: undefined }, read);
    return;
  }
}

function assignmentsBySlot({ trace }: Inquiry): Map<Slot | undefined, Touch[]> {
  const all = [...trace.touches].flatMap(([subject, touches]) =>
    touches
      .filter(({ action }) => action !== 'read' && action !== 'missing')
      .map((touch) => ({
        touch,
        slot: 'kind' in subject ? (subject.elements ?? subject.props.get(touch.key ?? '')) : subject,
      })),
  );
  return new Map([...groupBy(all, ({ slot }) => slot)].map(([slot, group]) => [slot, group.map(({ touch }) => touch)]));
}

function checkStarvation(
  inquiry: Inquiry,
  loop: LoopRun,
  exits: readonly LoopExit[],
  assignments: Map<Slot | undefined, Touch[]>,
): void {
  const { thread, task, position } = loop.at;
  const isStarved = ({ task: other, thread: owner, position: at }: Touch): boolean => {
    // Outside code that the loop calls may itself run the callbacks that it was given.
    const mayRunInLoop =
      other.kind === 'export' || (loop.callsOutside && (other.kind === 'callback' || other.kind === 'event'));
    const concernsThreads = inquiry.trace.threads.some(hasOwnHeap);
    return (
      owner === thread &&
      other !== task &&
      at > position &&
      !mayRunInLoop &&
      concernsThreads &&
      !(loop.yields && other.kind === 'microtask')
    );
  };
  for (const exit of exits) {
    const handler = [...exit.slots].flatMap((slot) => assignments.get(slot) ?? []).find(isStarved);
    if (!handler) continue;
    inquiry.report({
      fault: 'starvedHandler',
      site: exit.site,
      subject: quote(placeAt(handler.site)),
      other: otherSide(handler, loop.at),
    });
    inquiry.markStuck(loop.at);
    return;
  }
}

export function checkBusyWait(inquiry: Inquiry): void {
  let assignments: Map<Slot | undefined, Touch[]> | undefined;
  for (const loop of inquiry.trace.loops) {
    const exits = loop.exits.filter(({ byThrow }) => !byThrow);
    const [exit] = exits;
    if (!exit || inquiry.ordering.isDoubtful(loop.at)) continue;
    if (exits.some((each) => progresses(each, loop))) {
      checkRescan(inquiry, loop, exits);
      continue;
    }
    const reads = [...new Set(exits.flatMap(({ test }) => inquiry.trace.readsIn(test)))];
    const isFrozen = exits.every(
      ({ test, slots }) =>
        !unknownsIn(test).some((each) => isNew(each, loop)) && ![...slots].some((slot) => loop.assigned.has(slot)),
    );
    const goesRound = exits.length > new Set(exits.map(({ site }) => site)).size;
    if (!isFrozen)
      checkSpin(
        inquiry,
        loop,
        exits,
        reads.filter((read) => isInLoop(read, loop)),
      );
    else if (loop.yields || loop.skipsCalls || !goesRound) continue;
    else if (reads.length > 0) checkStaleSpin(inquiry, exit, reads);
    else checkStarvation(inquiry, loop, exits, (assignments ??= assignmentsBySlot(inquiry)));
  }
}
