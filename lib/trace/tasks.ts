// Questions about the tasks in which events happen.
import type { Site } from '../program/site.js';
import { exclusive } from '../values/guard.js';
import type { Moment, Task } from './trace.js';

/** A function given to outside code is run late here, but that code may have called it at once. */
export function earliestPosition({ task, position }: Moment): number {
  return task.kind === 'callback' && !task.handsOff ? task.scheduledAt : position;
}

/** Whether `task` is `ancestor`, or follows from it. */
export function descendsFrom(task: Task | undefined, ancestor: Task): boolean {
  if (task === ancestor) return true;
  const seen = new Set<Task>();
  const pending = [task];
  for (let each = pending.pop(); each; each = pending.pop()) {
    if (each === ancestor) return true;
    if (seen.has(each) || each.scheduledAt < ancestor.scheduledAt) continue;
    seen.add(each);
    for (const earlier of [each.cause, each.resumes]) if (earlier) pending.push(earlier);
  }
  return false;
}

/** The task in which the chain of `await`s that led to `task` began. */
export function firstTask(task: Task): Task {
  let first = task;
  while (first.resumes) first = first.resumes;
  return first;
}

/** Whether two moments are in one run of a function, which may have paused in between. */
export function inOneRun(a: Moment, b: Moment): boolean {
  return a.thread === b.thread && firstTask(a.task) === firstTask(b.task);
}

/** Whether `later` can come after `earlier` on one path, in its task or in one that follows from it. */
export function follows(later: Moment, earlier: Moment): boolean {
  return (
    later.position > earlier.position &&
    !exclusive(later.guard, earlier.guard) &&
    descendsFrom(later.task, earlier.task)
  );
}

export function* causesOf(task: Task): Generator<Task> {
  for (let each: Task | undefined = task; each; each = each.cause) yield each;
}

/** Whether a task runs when something outside chooses, and so at no known time and any number of times. */
export function isUnprompted(task: Task): boolean {
  const timers = new Set<Site>();
  for (const { kind, scheduledBy } of causesOf(task)) {
    if (kind === 'interval' || kind === 'event' || kind === 'callback' || (scheduledBy && timers.has(scheduledBy)))
      return true;
    if (scheduledBy) timers.add(scheduledBy);
  }
  return false;
}
