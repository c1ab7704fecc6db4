// Keeps the work bounded: a function that has already shown what it does is not followed again and again.
import type { FunctionCode } from '../program/ir.js';
import { numberIn, unknown } from '../values/create.js';
import type { Invocation, Value } from '../values/value.js';
import { CALLS } from './limits.js';
import type { Machine } from './machine.js';

/** What a function can be seen to do, each by the name of its count in the machine. */
type Tally = Readonly<
  Record<'accesses' | 'atomics' | 'observations' | 'notifies' | 'synchronizations' | 'handOffs', number>
>;

function isHandle(value: Value): boolean {
  if (value.kind === 'choice') return isHandle(value.yes) || isHandle(value.no);
  return value.kind === 'view' ? value.memory.shared : value.kind === 'memory' && value.shared;
}

function isSentHandle(value: Value): boolean {
  const memory = value.kind === 'view' ? value.memory : value;
  return memory.kind === 'memory' && memory.shared && !!memory.sent;
}

export function summaryOf(m: Machine, code: FunctionCode): Summary {
  const { thread } = m;
  let summary = thread.realm.summaries.get(code);
  if (!summary) thread.realm.summaries.set(code, (summary = new Summary(m, code)));
  return summary;
}

/** What the calls of one function have done and cost, in one heap. */
export class Summary {
  isEntered = false;
  #runs = 0;
  #running = 0;
  #steps = 0;
  /** The count of steps when the outermost running call began. */
  #since = 0;
  /** What any of its calls has done. */
  readonly #shown = { accesses: false, atomics: false, observations: false, notifies: false, synchronizes: false };

  constructor(
    private readonly m: Machine,
    private readonly code: FunctionCode,
  ) {}

  renewBudget(): void {
    this.#runs = this.#steps = 0;
  }

  /** Whether a call is left out. If so, the trace is told what it might have done. */
  skips({ args, site }: Invocation): boolean {
    const { m, code } = this;
    const shown = this.#shown;
    const calls = this.#runs + this.#running;
    const isRunning = this.#running > 0;
    const isOverdrawn = m.counts.steps > m.allowance && code.body.length > CALLS.smallStatements;
    if (calls < CALLS.free && !isOverdrawn) return false;
    const { budget } = m.samples;
    const spent = this.#steps + (isRunning ? m.counts.repeats - this.#since : 0);
    const synchronizes = shown.atomics || shown.synchronizes;
    const matters = synchronizes || shown.accesses || args.some(isHandle);
    const isSmall = spent < calls * (matters ? CALLS.smallSteps : CALLS.smallIdleSteps);
    const limit = synchronizes ? budget.synchronizes : matters ? budget.accesses : budget.idle;
    const isAffordable = !isOverdrawn && (isSmall || spent < limit);
    const isUnseen = isOverdrawn && this.#runs === 0 && m.files.hasMarker(code.source.path);
    const descends = isRunning && args.some((each) => numberIn(each) !== undefined);
    if (isAffordable && this.#rounds() <= (descends ? 1 : 0)) return false;
    if ((shown.atomics && !isAffordable) || isUnseen)
      m.noteOutsideCall(site, undefined, shown.notifies || isUnseen, shown.observations || isUnseen);
    if (!this.isEntered && args.some(isSentHandle)) m.unfollowed.set(code, site);
    if (matters || isRunning || isUnseen) m.trace.skips.push(m.now(site));
    for (let loop = m.strand.loop; loop; loop = loop.at.loop) loop.skipsCalls = true;
    return true;
  }

  /** The last level of a recursion that is followed stands for all the deeper ones, so its numbers are not known. */
  argumentsFor(args: readonly Value[]): readonly Value[] {
    if (this.#running < CALLS.free || this.#rounds() === 0) return args;
    return args.map((each) => (numberIn(each) === undefined ? each : unknown('varying')));
  }

  /** Begins a call, or its going on after a pause, and returns what `end` needs. */
  begin(): Tally {
    const { counts } = this.m;
    this.isEntered = true;
    if (this.#running++ === 0) this.#since = counts.repeats;
    const { accesses, atomics, observations, notifies, synchronizations, handOffs } = counts;
    return { accesses, atomics, observations, notifies, synchronizations, handOffs };
  }

  /** There is no `result` where a call only went on after a pause. */
  end(before: Tally, result: Value | undefined): void {
    const { counts } = this.m;
    if (result) this.#runs++;
    if (--this.#running === 0) this.#steps += counts.repeats - this.#since;
    const shown = this.#shown;
    // Handing out shared memory matters as much as using it.
    shown.accesses ||= counts.accesses > before.accesses || (!!result && isHandle(result));
    shown.atomics ||= counts.atomics > before.atomics;
    shown.observations ||= counts.observations > before.observations;
    shown.notifies ||= counts.notifies > before.notifies;
    shown.synchronizes ||= counts.synchronizations > before.synchronizations || counts.handOffs > before.handOffs;
  }

  /**
   * How often a call would come back to the function by a way that it has come before. A helper that runs callbacks,
   * as `withLock` or a bundle's loader does, is entered again from a new place each time, and is not recursive.
   */
  #rounds(): number {
    const current = this.m.strand.frame;
    let calledFrom: (FunctionCode | undefined)[] | undefined;
    for (let frame = current; frame; frame = frame.caller) {
      if (frame.code === this.code) (calledFrom ??= [current?.code]).push(frame.caller?.code);
    }
    if (!calledFrom) return 0;
    // A recursive-descent parser finds many ways back into one function, and must not run into the limit on depth.
    if ((current?.depth ?? 0) > CALLS.recursionDepth) return Infinity;
    return calledFrom.length - new Set(calledFrom).size;
  }
}
