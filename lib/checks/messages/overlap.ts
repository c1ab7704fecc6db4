// Whether a second request can be sent before the first is answered. The code must show it.
import { remembered } from '../../program/scratch.js';
import { textOf } from '../../program/site.js';
import { addTo } from '../../project/groups.js';
import type { PortLog } from '../../trace/messaging.js';
import type { Run } from '../../trace/runs.js';
import { firstTask } from '../../trace/tasks.js';
import type { Moment, Send, Task, Touch, Trace } from '../../trace/trace.js';
import { ancestryOf, beganAfter, inOneTurn, turnOf } from '../../trace/turns.js';
import { commonGuard, exclusive, guardsOf } from '../../values/guard.js';
import type { HeapObject, Slot, Value } from '../../values/value.js';
import { framesOf } from './code.js';

export interface StateUse {
  readonly subject: HeapObject | Slot;
  readonly touch: Touch;
}

const usesByTask = remembered(({ touches }: Trace): ReadonlyMap<Task, StateUse[]> => {
  const byTask = new Map<Task, StateUse[]>();
  touches.forEach((all, subject) => all.forEach((touch) => addTo(byTask, touch.task, { subject, touch })));
  return byTask;
});

/** What a task does with ordinary state. */
export const stateUsesIn = (trace: Trace, task: Task): readonly StateUse[] => usesByTask(trace).get(task) ?? [];

/** The task with which a run of a handler began. */
export function startOfRun(task: Task): Task {
  let start = task;
  for (let each: Task | undefined = task; each?.run && each.run === task.run; each = each.resumes ?? each.cause)
    start = each;
  return start;
}

/** The tasks of its own thread that lead from `origin` to a moment. */
const wayTo = ({ task, thread }: Moment, origin: Task): Task[] =>
  [origin, ...ancestryOf(task, origin)].filter((each) => each.thread === thread);

const isPromise = (value: Value | undefined): boolean => value?.kind === 'object' && value.builtin === 'Promise';

/** Whether the way to a moment uses state as a busy flag, a queue or a chain of promises does. */
export function mayTakeTurns(trace: Trace, moment: Moment, origin: Task): boolean {
  const uses = wayTo(moment, origin).flatMap((task) => stateUsesIn(trace, task));
  const tests = uses.filter(({ touch }) => touch.isTest && touch.position < moment.position);
  const isTested = ({ subject, touch }: StateUse): boolean =>
    tests.some((each) => each.subject === subject && (touch.action !== 'assign' || each.touch.key === touch.key));
  // A worker, its wrapper or its loading is kept on first use.
  const isKept = (value: Value | undefined): boolean =>
    value?.kind === 'object' && (value.builtin === 'Worker' || !!value.prototype || isPromise(value));
  return uses.some((use) => {
    const { action, value, previous } = use.touch;
    if (action === 'read' || action === 'missing') return false;
    return (isPromise(value) && isPromise(previous)) || (!isKept(value) && isTested(use));
  });
}

/** Whether the way to a moment leads through a lock, or through outside code that may limit how many calls run. */
export function mayBeLimited(trace: Trace, moment: Moment, origin: Task): boolean {
  const way = wayTo(moment, origin);
  return (
    way.some((task) => task !== origin && task.kind === 'callback' && task.run?.trigger !== 'list item') ||
    trace.acquisitions.some(({ task }) => way.includes(task)) ||
    framesOf(moment).some(
      ({ code }) => code.parent && /await [\w$.#]*\b(acquire|lock|take|wait)\w*\(\)/.test(textOf(code)),
    )
  );
}

/** Whether something that the analysis could not follow was waited for between two sends. */
export const hasUnseenWait = ({ edges }: Trace, first: Send, second: Send): boolean =>
  edges.some(
    ({ kind, to }) =>
      kind === 'assumed' &&
      to.thread === second.thread &&
      to.position > first.position &&
      to.position < second.position,
  );

export const isAnsweredBetween = ({ deliveries }: PortLog, first: Send, second: Send): boolean =>
  deliveries.some(({ position }) => position > first.position && position < second.position);

const followsReply = (first: Send, second: Send): boolean =>
  [...ancestryOf(second.task, turnOf(first.task))].some(
    ({ kind, thread }) => kind === 'message' && thread === second.thread,
  );

/** One of several workers, with no telling which. */
export const isToPickedWorker = ({ guard }: Send): boolean =>
  guardsOf(guard).some(({ test }) => test.kind === 'unknown' && test.origin === 'pick');

/** The task from which both calls go their own ways, if neither waits for the other. */
function forkOf(first: Send, second: Send): Task | undefined {
  if (inOneTurn(first, second)) return turnOf(first.task);
  if (first.task.run && second.task.run?.overlaps === first.task.run) return startOfRun(second.task);
  const origin = turnOf(firstTask(second.task));
  const isSideBySide = origin === turnOf(firstTask(first.task)) && beganAfter(first.task, origin);
  return isSideBySide && ![...ancestryOf(second.task, origin)].some((task) => turnOf(task) === turnOf(first.task))
    ? origin
    : undefined;
}

export function overlaps(trace: Trace, port: PortLog, first: Send, second: Send): boolean {
  const origin = forkOf(first, second);
  if (!origin || exclusive(first.guard, second.guard) || isToPickedWorker(first) || isToPickedWorker(second))
    return false;
  if (followsReply(first, second) || hasUnseenWait(trace, first, second) || mayBeLimited(trace, second, origin))
    return false;
  // The second call has shown that nothing holds it back only if it met the first one's state, and decided on it.
  const ownGuards = guardsOf(second.guard, commonGuard(first.guard, second.guard));
  const isProven = !isAnsweredBetween(port, first, second) && !ownGuards.some(({ role }) => role === 'branch');
  return isProven || !mayTakeTurns(trace, second, origin);
}

/** Whether a worker that a run starts is kept where the next run finds it. */
function outlivesRun(trace: Trace, { object, createdAt }: PortLog, start: Task): boolean {
  const firstId = start.firstId ?? 0;
  const keeps = ({ subject, touch }: StateUse): boolean => subject.id < firstId && touch.value === object;
  return object.id < firstId || stateUsesIn(trace, createdAt.task).some(keeps);
}

/** The run of a send that overlaps others like itself, where the analysis makes no second one. */
export function repeatingRun(trace: Trace, port: PortLog, send: Send): Run | undefined {
  const { run } = send.task;
  if (run?.trigger !== 'timer' && run?.trigger !== 'list item') return undefined;
  const start = startOfRun(send.task);
  // An interval that is cancelled from within may tick only once.
  const stops = run.trigger === 'timer' && /\bclearInterval\b/.test(textOf(run.handler));
  const isPrompted = [...ancestryOf(send.task, start)].some(({ kind }) => kind === 'message');
  const isHeldBack = stops || isPrompted || mayBeLimited(trace, send, start) || mayTakeTurns(trace, send, start);
  return outlivesRun(trace, port, start) && !isHeldBack && !isToPickedWorker(send) ? run : undefined;
}
