// A loop's first turns are run as they are. If they coordinate threads, a few turns stand for the whole loop;
// otherwise one more turn, with a symbolic counter, stands for all the rest.
import type { Each, Label, Loop } from '../../program/ir.js';
import type { Site } from '../../program/site.js';
import { isWait, type LoopExit, type LoopRun } from '../../trace/trace.js';
import { withMore } from '../../values/contents.js';
import {
  ONE,
  TRUE,
  UNDEFINED,
  comesFrom,
  constant,
  createScope,
  isSymbolic,
  nextId,
  numberIn,
  unknown,
} from '../../values/create.js';
import { decide } from '../../values/guard.js';
import { add, isReference, operate, subtract } from '../../values/terms.js';
import type { Scope, Sequence, Slot, Value } from '../../values/value.js';
import { COUNTS, LOOP_STEPS } from '../limits.js';
import type { Machine } from '../machine.js';
import { Fork } from '../paths/branch.js';
import type { Exit } from '../paths/meeting.js';
import type { Region } from '../paths/strand.js';
import { createPromise } from '../tasks/promises.js';
import { required } from './expressions.js';
import { isFreshGenerator, runThrough } from './generators.js';
import { earlierStep, extrapolate, forget, isFreshRead, isNumeric, noteChanges } from './loop-variables.js';
import { generatorOf, sequenceOf } from './sequences.js';
import { FINISHED, finish, pause, run, type Rest, type Running } from './statements.js';
import { initialise, slotOf } from './variables.js';

interface Plan {
  readonly site: Site;
  readonly exit: Label;
  readonly hasHead: boolean;
  /** For a walk over a collection: how many of its elements are known. */
  readonly knownItems: number | undefined;
  /** Leaves through `exit` if the loop is over. */
  readonly test: (index: Value) => Rest;
  readonly turn: (index: Value) => Rest;
}

interface Run {
  readonly plan: Plan;
  readonly loop: LoopRun;
  readonly region: Region;
  readonly headExits: Set<Exit>;
}

/** The counts when a loop began. */
type Start = Pick<Machine['counts'], 'steps' | 'handOffs' | 'suspensions' | 'atomics' | 'collected'> & {
  firstAccess: number;
};

export function runLoop(m: Machine, loop: Loop): Running {
  return repeat(m, {
    site: loop,
    exit: loop.exit,
    hasHead: loop.test.length > 0,
    knownItems: undefined,
    test: () => run(m, loop.test),
    turn: () => turnOfLoop(m, loop),
  });
}

function* turnOfLoop(m: Machine, loop: Loop): Running {
  const region = beginTurn(m, loop.turn);
  for (const variable of loop.perTurn) m.strand.scope.slots.set(variable, m.slot(slotOf(m, variable)?.value));
  yield* run(m, loop.body);
  endTurn(m, region, loop);
  yield* run(m, loop.update);
}

export function runEach(m: Machine, each: Each): Running {
  const over = required(m, each.over);
  const turn = (item: Value): Running => turnOfEach(m, each, item);
  if (each.keys) return walk(m, sequenceOf(m, over, each.over, true), each, each.exit, turn);
  return forEachItem(m, over, each, each.exit, turn, each.over);
}

export function forEachItem(
  m: Machine,
  iterable: Value,
  site: Site,
  exit: Label,
  visit: (item: Value) => Rest,
  readAt = site,
): Running {
  const source = generatorOf(m, iterable, readAt) ?? iterable;
  if (!isFreshGenerator(source)) return walk(m, sequenceOf(m, source, readAt), site, exit, visit);
  // The turns are those of the generator's own loops.
  return walk(m, { known: 1, length: ONE, at: () => source }, site, exit, function* () {
    yield* runThrough(m, source, site, visit);
  });
}

function* turnOfEach(m: Machine, each: Each, item: Value): Running {
  const region = beginTurn(m, each.turn);
  initialise(m, each.item, each.awaits ? yield* pause(m, item, each.over) : item);
  yield* run(m, each.body);
  endTurn(m, region, each);
}

function beginTurn({ strand }: Machine, label: Label): Region {
  strand.scope = createScope(strand.scope, strand.scope.context);
  return strand.open(label);
}

function endTurn({ strand }: Machine, region: Region, site: Site): void {
  strand.scope.hasEnded = true;
  strand.scope = strand.scope.parent as Scope;
  strand.close();
  strand.join(region, site);
}

/** `stop` ends the walk on the current path. */
type Visit = (item: Value, index: Value, stop: () => Value) => void;

/** A loop over a sequence whose body is a model's, and cannot pause. */
export function visitAll(m: Machine, sequence: Sequence, site: Site, visit: Visit): void {
  const exit: Label = { role: 'loop' };
  const stop = (): Value => {
    m.strand.leave(exit, site);
    return UNDEFINED;
  };
  finish(
    walk(m, sequence, site, exit, (item, index) => {
      m.counts.steps++;
      visit(item, index, stop);
      return FINISHED;
    }),
  );
}

function walk(
  m: Machine,
  sequence: Sequence,
  site: Site,
  exit: Label,
  visit: (item: Value, index: Value) => Rest,
): Running {
  return repeat(m, {
    site,
    exit,
    hasHead: true,
    knownItems: sequence.known,
    test(index) {
      const isKnown = (numberIn(index) ?? Infinity) < sequence.known;
      const more = isKnown ? TRUE : decide(operate('<', index, sequence.length), m.strand.guard);
      const left = numberIn(subtract(sequence.length, index));
      if (m.strand.loop) m.strand.loop.turnsLeft = left;
      if (more === TRUE) return FINISHED;
      const fork = more.kind === 'constant' ? undefined : new Fork(m, more, site, 'bound');
      fork?.otherwise();
      m.strand.leave(exit, site);
      fork?.end();
      return FINISHED;
    },
    turn: (index) => visit(sequence.at(index), index),
  });
}

/** Notes the ways out that the head of a loop adds. */
function* testHead({ plan, region, headExits }: Run, index: Value): Running {
  const earlier = region.exits.length;
  yield* plan.test(index);
  for (let at = earlier; at < region.exits.length; at++) headExits.add(region.exits[at] as Exit);
}

function* repeat(m: Machine, plan: Plan): Running {
  const { strand, counts } = m;
  const { steps, handOffs, suspensions, atomics, collected } = counts;
  const before: Start = { steps, handOffs, suspensions, atomics, collected, firstAccess: m.trace.accesses.length };
  const loop = beginLoop(m, plan);
  const region = strand.open(plan.exit);
  const headExits = new Set<Exit>();
  const state: Run = { plan, loop, region, headExits };
  let turns = 0;
  let last = { mark: strand.mark, firstId: loop.firstId };
  let style: Style = 'computes';

  for (;;) {
    yield* testHead(state, constant(turns));
    if (!strand.alive) break;
    const undecided = region.exits.length > 0 || loop.exits.some(({ test }) => test.kind !== 'constant');
    const isSmallCrew =
      style === 'hands off' && turns + Math.max(1, loop.turnsLeft ?? Infinity) <= m.samples.knownWorkers;
    if (turns > 0 && turns >= turnsToSample(m, style, plan, undecided, counts.steps - before.steps) && !isSmallCrew)
      break;
    last = { mark: strand.mark, firstId: nextId() };
    yield* plan.turn(constant(turns++));
    if (!strand.alive) break;
    style = styleOf(m, before);
  }

  noteChanges(m, loop, region);
  if (strand.alive && style === 'hands off') assumeSampleIsAll(m, region, headExits, turns);
  else if (strand.alive) {
    const isDull = m.trace.accesses.length === before.firstAccess && counts.steps - before.steps > LOOP_STEPS.dull;
    if (style === 'waits' || (isDull && style === 'computes')) forget(m, loop, strand.changedSince(region.mark));
    else yield* summariseRest(m, state, turns, last);
    // The path that is still going round goes on only if the way out that it would take was never seen.
    const wayOutSeen = plan.hasHead
      ? headExits.size > 0
      : loop.exits.some(({ test, byThrow }) => !byThrow && test.kind !== 'constant');
    if (wayOutSeen) strand.alive = false;
    if (!plan.hasHead && loop.exits.every(({ byThrow }) => byThrow)) m.thread.endless = true;
  }
  const wasCutShort = strand.alive || loop.exits.some(({ test }) => test.kind !== 'constant');
  endLoop(m, loop, region);
  if (wasCutShort && awaitsOthers(loop)) yield* pause(m, createPromise(m, loop.site), loop.site);
}

/** A loop that awaits work one piece at a time, or until something outside it changes, was not followed to its end. */
function awaitsOthers({ pauses, isScan, exits, advanced, awaitsEarlierWork }: LoopRun): boolean {
  if (awaitsEarlierWork) return true;
  const isOutside = (slot: Slot): boolean => !advanced.has(slot) || slot.value.kind === 'contents';
  const isCount = ({ slots, test }: LoopExit): boolean =>
    ![...slots].every(isOutside) || comesFrom(test, 'read') || comesFrom(test, 'clock');
  return !!pauses && !isScan && exits.length > 0 && !exits.some(isCount);
}

type Style = 'hands off' | 'waits' | 'collects' | 'computes';

function styleOf(m: Machine, before: Start): Style {
  const { counts } = m;
  if (counts.handOffs > before.handOffs) return 'hands off';
  if (counts.suspensions > before.suspensions || m.strand.loop?.awaitsEarlierWork) return 'waits';
  if (counts.atomics > before.atomics && waitsForOthers(m, before.firstAccess)) return 'waits';
  return counts.collected > before.collected ? 'collects' : 'computes';
}

/** Whether the accesses from `first` on wait for another thread's progress, and not merely for a lock. */
function waitsForOthers(m: Machine, first: number): boolean {
  const accesses = m.trace.accesses.slice(first);
  const attempts = accesses.filter(({ atomic }) => atomic === 'compareExchange' || atomic === 'exchange');
  return accesses.some(
    (access) =>
      (isWait(access) ||
        (access.atomic === 'load' &&
          access.loop !== m.strand.loop &&
          access.tests.some(({ role }) => role === 'bound'))) &&
      !attempts.some(
        ({ memory, byteOffset }) => memory === access.memory && numberIn(byteOffset) === numberIn(access.byteOffset),
      ),
  );
}

function turnsToSample(m: Machine, style: Style, plan: Plan, undecided: boolean, steps: number): number {
  const known = Math.min(plan.knownItems ?? 0, m.samples.items);
  if (style === 'hands off') return Math.max(steps > LOOP_STEPS.handsOff ? 0 : known, m.samples.workers);
  if (style === 'waits' && m.strand.loop?.awaitsEarlierWork) return Math.max(known, m.samples.knownWorkers);
  if (style === 'waits') return steps > LOOP_STEPS.waits ? COUNTS.costlyRounds : Math.max(known, m.samples.rounds);
  if (style === 'collects' && steps < LOOP_STEPS.collects) return Math.max(known, m.samples.collected);
  if (undecided || steps > LOOP_STEPS.computes) return 1;
  const isLong = (m.strand.loop?.turnsLeft ?? 0) > m.samples.items;
  return Math.max(known, isLong ? COUNTS.turnsOfRange : m.samples.workers);
}

function beginLoop(m: Machine, plan: Plan): LoopRun {
  return (m.strand.loop = {
    site: plan.site,
    at: m.now(plan.site),
    firstId: nextId(),
    exits: [],
    advanced: new Set(),
    assigned: new Set(),
    isScan: plan.knownItems !== undefined,
    turnsLeft: undefined,
    yields: false,
    pauses: false,
    awaitsEarlierWork: false,
    callsOutside: false,
    skipsCalls: false,
    end: Infinity,
  });
}

function endLoop(m: Machine, loop: LoopRun, region: Region): void {
  const { strand } = m;
  strand.close();
  strand.loop = loop.at.loop;
  loop.end = ++m.position;
  if (!loop.isScan && loop.exits.length > 0) m.trace.loops.push(loop);
  for (const { guard } of region.exits) m.relyOn(guard);
  strand.join(region, loop.site);
  const { guard } = strand;
  if (guard && guard !== region.guard && (m.trace.readsIn(guard.test).length === 0 || loop.isScan))
    strand.guard = region.guard;
}

/** The program is analysed as if the loop had exactly the turns that were sampled. */
function assumeSampleIsAll(m: Machine, region: Region, headExits: ReadonlySet<Exit>, turns: number): void {
  const bound = m.strand.guard?.test;
  if (bound?.kind === 'operation' && m.strand.guard?.role === 'bound' && numberIn(bound.operands[0]) === turns) {
    const limit = bound.operands[1];
    if (limit && isSymbolic(limit)) limit.sample ??= turns;
  }
  const isAboutMemory = (exit: Exit): boolean => !!exit.guard && m.trace.readsIn(exit.guard.test).length > 0;
  region.exits = region.exits.filter((exit) => !headExits.has(exit) || isAboutMemory(exit));
}

function* summariseRest(m: Machine, state: Run, turns: number, last: { mark: number; firstId: number }): Running {
  const { strand } = m;
  const { plan, loop, region } = state;
  const counter = unknown('counter');
  const hasSent = (m.trace.sends.at(-1)?.position ?? 0) > loop.at.position;
  const initial = strand.changedSince(region.mark);
  for (const [slot, previous] of strand.changedSince(last.mark)) {
    const { value } = slot;
    if (slot.id > loop.firstId) continue;
    if (value.kind === 'contents') {
      const latest = value.entries.at(-1)?.[1];
      m.write(slot, withMore(value, latest && !isReference(latest) ? latest : unknown('varying')));
    } else if (isNumeric(value) && !isFreshRead(value, loop, previous)) {
      m.write(
        slot,
        extrapolate(value, previous, counter, last.firstId, earlierStep(initial.get(slot), previous, turns)),
      );
    }
  }
  const index = add(constant(turns), counter);
  const mark = strand.mark;
  const { summarisingFrom } = strand;
  strand.summarisingFrom = nextId();
  yield* testHead(state, index);
  const { synchronizations } = m.counts;
  if (strand.alive) yield* plan.turn(index);
  // A batch is sent only every so often, and what the next turn then does to it matters.
  if (strand.alive && m.counts.synchronizations > synchronizations && !hasSent) {
    forget(m, loop, strand.changedSince(mark));
    yield* plan.turn(unknown('varying', [counter]));
  }
  strand.summarisingFrom = summarisingFrom;
  if (!strand.alive) return;
  noteChanges(m, loop, region);
  forget(m, loop, strand.changedSince(mark));
  yield* testHead(state, unknown('varying'));
}
