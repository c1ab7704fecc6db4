// Keeps the work bounded: a function that has already shown what it does is not followed again and again.
import type { FunctionCode } from '../program/ir.js';
import { alternatives } from '../values/terms.js';
import type { Invocation, Value } from '../values/value.js';
import { SAMPLES } from './limits.js';
import type { CallStatistics, Machine } from './machine.js';

/** The steps that one thread may spend in a function, by what the function has been seen to do. */
const BUDGET = { idle: 1_500, accesses: 40_000, synchronizes: 150_000 } as const;
/** Functions this small are always followed: they compute indices and read fields. */
const SMALL_STEPS = 30;

function statisticsOf(m: Machine, code: FunctionCode): CallStatistics {
  const { calls } = m.thread.realm;
  let statistics = calls.get(code);
  if (!statistics) {
    statistics = { runs: 0, running: 0, steps: 0, touchedMemory: false, synchronized: false, returnedHandle: false };
    calls.set(code, statistics);
  }
  return statistics;
}

function isHandle(value: Value): boolean {
  return alternatives(value).some((each) =>
    each.kind === 'view' ? each.memory.shared : each.kind === 'memory' && each.shared,
  );
}

export function skipCall(m: Machine, code: FunctionCode, { args, site }: Invocation): boolean {
  const { runs, running, steps, touchedMemory, synchronized, returnedHandle } = statisticsOf(m, code);
  if (running >= SAMPLES.recursion && (running >= 2 * SAMPLES.recursion || isRecursive(m, code))) return true;
  if (runs < 2 || steps < runs * SMALL_STEPS) return false;
  const matters = touchedMemory || returnedHandle || args.some(isHandle);
  if (steps < (synchronized ? BUDGET.synchronizes : matters ? BUDGET.accesses : BUDGET.idle)) return false;
  if (synchronized) m.trace.outsideCalls.push({ ...m.event(site), memory: undefined });
  return true;
}

/** A helper that runs a callback may be entered again through it, as `withLock` is, without being recursive. */
function isRecursive(m: Machine, code: FunctionCode): boolean {
  const between = new Set<FunctionCode>();
  for (let frame = m.strand.frame, met = 0; frame && met < SAMPLES.recursion; frame = frame.caller) {
    if (between.has(frame.code)) return true;
    if (frame.code === code) met++;
    else between.add(frame.code);
  }
  return m.strand.frame?.code === code || between.size === 0;
}

/** Counts a call; the function that it returns ends the count. */
export function beginCall(m: Machine, code: FunctionCode): (result: Value) => void {
  const statistics = statisticsOf(m, code);
  const { counts } = m;
  const { steps, accesses, synchronizations, handOffs } = counts;
  statistics.running++;
  return (result) => {
    statistics.running--;
    statistics.runs++;
    if (statistics.running === 0) statistics.steps += counts.steps - steps;
    statistics.touchedMemory ||= counts.accesses > accesses;
    statistics.synchronized ||= counts.synchronizations > synchronizations || counts.handOffs > handOffs;
    statistics.returnedHandle ||= isHandle(result);
  };
}
