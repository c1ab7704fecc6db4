// Handlers run many times and in any order. Each is run once, and again only where that can show something new.
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import type { Run, Trigger } from '../../trace/runs.js';
import type { Slot, Value } from '../../values/value.js';
import { COUNTS } from '../limits.js';
import type { Machine } from '../machine.js';
import type { Lane } from './scheduler.js';

export interface Handler {
  readonly trigger: Trigger;
  /** Its function. */
  readonly site: Site;
  readonly call: () => void;
  /** Whether markup that is not followed may switch it off, on any flag that it sets. */
  readonly hasMarkup?: boolean;
  /** Whether it has been replaced or cancelled. */
  readonly isOff?: () => boolean;
}

interface Progress {
  readonly handler: Handler;
  /** Runs the handler again, on the path on which it was registered. */
  readonly again: (lane: Lane, run: () => void) => void;
  /** Everything made before this id outlives the run. */
  readonly firstId: number;
  hasHandedOff: boolean;
}

const progressOf = new ScratchMap<Run, Progress>();

function begin(m: Machine, handler: Handler, overlaps?: Run): Progress {
  const { trigger, site } = handler;
  const { thread, task } = m;
  const { guard } = m.strand;
  const run = (task.run = { trigger, handler: site, overlaps, isDisarmed: false });
  const again: Progress['again'] = (lane, action) =>
    m.scheduler.schedule({ kind: task.kind, scheduledBy: task.scheduledBy, lane, thread, guard, run: action });
  const progress = { handler, again, firstId: task.firstId ?? 0, hasHandedOff: false };
  if (!overlaps) progressOf.set(run, progress);
  return progress;
}

const isUnset = (value: Value): boolean =>
  value.kind === 'constant' ? !value.value : value.kind === 'contents' && value.entries.length === 0 && !value.rest;

/** Runs a handler as the current task. */
export function runHandler(m: Machine, handler: Handler): void {
  if (handler.isOff?.()) return;
  begin(m, handler);
  handler.call();
}

/**
 * Like `runHandler`, for one that may also come after any other. It runs once more at the end if it used shared
 * memory, or if it found something missing that another has since provided.
 */
export function runInAnyOrder(m: Machine, handler: Handler): void {
  if (handler.isOff?.()) return;
  const eventCount = (): number => m.counts.accesses + m.counts.synchronizations;
  const before = eventCount();
  const progress = begin(m, handler);
  const seen = (m.seen = m.files.involvesThreads(handler.site.source.path) ? new Map<Slot, Value>() : undefined);
  handler.call();
  m.seen = undefined;
  m.strand.alive = true;
  const usedMemory = eventCount() > before;
  const missing = [...(seen ?? [])].filter(
    ([slot, value]) => slot.id < progress.firstId && slot.value === value && isUnset(value),
  );
  if (m.task.handsOff || (!usedMemory && missing.length === 0)) return;
  progress.again('late', () => {
    const isProvided = m.trace.threads.length > 1 && missing.some(([slot]) => !isUnset(slot.value));
    if (!progress.hasHandedOff && (usedMemory || isProvided)) runHandler(m, handler);
  });
}

/** A run that gives work to another thread is followed by a second, before that thread can answer. */
export function noteHandOff(m: Machine): void {
  const { run } = m.task;
  const progress = run && progressOf.get(run);
  if (!progress || progress.hasHandedOff) return;
  progress.hasHandedOff = true;
  const { handler } = progress;
  progress.again('early', () => {
    const started = m.trace.threads.filter(({ startedAt }) => startedAt?.task.run === run).length;
    if (run.isDisarmed || handler.isOff?.() || started > Math.min(COUNTS.threadsPerRun, m.samples.workers / 2)) return;
    // An interval ticks again in any case, and is most often slower than the answer to a message.
    if (handler.trigger === 'timer' && started === 0) return;
    begin(m, handler, run);
    handler.call();
  });
}

/** The running handler has switched off what triggers it. */
export function disarm(m: Machine): void {
  if (m.task.run?.trigger === 'event' && m.strand.alive) m.task.run.isDisarmed = true;
}

/** The running handler changes state that was made at `id`, on which markup may hide or disable a control. */
export function noteFlag(m: Machine, id: number, value: Value): void {
  const progress = m.task.run && progressOf.get(m.task.run);
  const isFlag = value.kind === 'constant' && (typeof value.value === 'boolean' || typeof value.value === 'string');
  if (isFlag && value.value !== '' && progress?.handler.hasMarkup && id < progress.firstId) disarm(m);
}
