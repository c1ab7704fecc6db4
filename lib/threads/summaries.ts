// Keeps the work bounded: a function that has already shown what it does is not followed again and again.
import type { FunctionCode } from '../program/ir.js';
import { numberIn, unknown } from '../values/create.js';
import { alternatives } from '../values/terms.js';
import type { Invocation, Value } from '../values/value.js';
import { LIMITS } from './limits.js';
import type { CallStatistics, LiveThread, Machine } from './machine.js';
import { hasMarker } from './reach.js';

/** Functions this small are always followed: they compute indices, read fields and take locks. */
const SMALL_STEPS = { idle: 12, other: 40 } as const;
const SMALL_CHARACTERS = 300;

/** No lock or barrier takes more steps than this. */
const LOCK_STEPS = 120;

function statisticsOf(m: Machine, code: FunctionCode): CallStatistics {
  const { thread } = m;
  let statistics = thread.realm.calls.get(code);
  if (!statistics) {
    statistics = {
      thread,
      isEntered: false,
      runs: 0,
      running: 0,
      steps: 0,
      since: 0,
      touchedMemory: false,
      synchronized: false,
      usedAtomics: false,
      notified: false,
      observed: false,
    };
    thread.realm.calls.set(code, statistics);
  }
  // The callers of a library share one heap, but each must get to see the library's locks.
  const isCheap = statistics.steps < statistics.runs * LOCK_STEPS;
  if (
    statistics.thread !== thread &&
    (statistics.touchedMemory || statistics.synchronized) &&
    (isCheap || statistics.runs < 2)
  )
    Object.assign(statistics, { thread, runs: 0, steps: 0 });
  return statistics;
}

function isHandle(value: Value): boolean {
  return alternatives(value).some((each) =>
    each.kind === 'view' ? each.memory.shared : each.kind === 'memory' && each.shared,
  );
}

export function skipCall(m: Machine, code: FunctionCode, { args, site }: Invocation): boolean {
  const { runs, running, steps, since, touchedMemory, synchronized, usedAtomics, notified, observed } = statisticsOf(
    m,
    code,
  );
  const isOverdrawn = m.counts.steps > m.allowance && code.end - code.start > SMALL_CHARACTERS;
  if (runs + running < 2 && !isOverdrawn) return false;
  const { budget } = m.samples;
  const spent = steps + (running > 0 ? m.counts.repeats - since : 0);
  const matters = synchronized || touchedMemory || args.some(isHandle);
  const isSmall = spent < (runs + running) * (matters ? SMALL_STEPS.other : SMALL_STEPS.idle);
  const limit = synchronized ? budget.synchronizes : matters ? budget.accesses : budget.idle;
  const isAffordable = !isOverdrawn && (isSmall || spent < limit);
  const isUnseen = isOverdrawn && runs === 0 && hasMarker(code.source);
  const descends = running > 0 && args.some((each) => numberIn(each) !== undefined);
  if (isAffordable && roundsOf(m, code) <= (descends ? 1 : 0)) return false;
  if ((usedAtomics && !isAffordable) || isUnseen)
    m.trace.outsideCalls.push({
      ...m.event(site),
      memory: undefined,
      mayNotify: notified || isUnseen,
      mayWait: observed || isUnseen,
    });
  if (matters || running > 0 || isUnseen) m.trace.skips.push(m.now(site));
  for (let loop = m.strand.loop; loop; loop = loop.at.loop) loop.skipsCalls = true;
  return true;
}

/**
 * How often the call would come back to a function by a way that it has come before. A helper that runs callbacks, as
 * `withLock` or a bundle's loader does, is entered again from a new place each time, and is not recursive.
 */
function roundsOf(m: Machine, code: FunctionCode): number {
  const calledFrom: (FunctionCode | undefined)[] = [m.strand.frame?.code];
  for (let frame = m.strand.frame; frame; frame = frame.caller) {
    if (frame.code === code) calledFrom.push(frame.caller?.code);
  }
  // A recursive-descent parser finds many ways back into one function, and must not run into the limit on depth.
  if (calledFrom.length > 1 && (m.strand.frame?.depth ?? 0) > LIMITS.callDepth / 2) return Infinity;
  return calledFrom.length === 1 ? 0 : calledFrom.length - new Set(calledFrom).size;
}

/** The last level of a recursion that is followed stands for all the deeper ones, so its numbers are not known. */
export function argumentsFor(m: Machine, code: FunctionCode, args: readonly Value[]): readonly Value[] {
  if (statisticsOf(m, code).running < 2 || roundsOf(m, code) === 0) return args;
  return args.map((each) => (numberIn(each) === undefined ? each : unknown('varying')));
}

/** What the library's own calls of a method have cost is not held against its user's. */
export function renewBudget({ realm }: LiveThread, code: FunctionCode): void {
  const statistics = realm.calls.get(code);
  if (statistics) Object.assign(statistics, { runs: 0, steps: 0 });
}

export function hasRun(m: Machine, code: FunctionCode): boolean {
  return m.thread.realm.calls.get(code)?.isEntered ?? false;
}

/** Counts a call, or its going on after a pause; the function that it returns ends the count. */
export function beginCall(m: Machine, code: FunctionCode, resumes = false): (result: Value) => void {
  const statistics = statisticsOf(m, code);
  const { counts } = m;
  const { repeats, accesses, atomics, notifies, observations, synchronizations, handOffs } = counts;
  statistics.isEntered = true;
  if (statistics.running++ === 0) statistics.since = repeats;
  return (result) => {
    if (!resumes) statistics.runs++;
    if (--statistics.running === 0) statistics.steps += counts.repeats - repeats;
    statistics.touchedMemory ||= counts.accesses > accesses || isHandle(result);
    statistics.usedAtomics ||= counts.atomics > atomics;
    statistics.observed ||= counts.observations > observations;
    statistics.notified ||= counts.notifies > notifies;
    statistics.synchronized ||=
      statistics.usedAtomics || counts.synchronizations > synchronizations || counts.handOffs > handOffs;
  };
}
