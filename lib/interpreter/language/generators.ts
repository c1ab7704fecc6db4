// A generator that a loop goes through runs on the loop's own path, with the loop's body at each `yield`, so the body
// knows the bounds and conditions under which it is given a value. One that is stepped by hand has a path of its own.
import type { Expression, FunctionCode } from '../../program/ir.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import type { Frame } from '../../trace/trace.js';
import { listOf } from '../../values/contents.js';
import { FALSE, TRUE, UNDEFINED, constant, unknown } from '../../values/create.js';
import { isReference, operate } from '../../values/terms.js';
import type { HeapObject, Scope, Value } from '../../values/value.js';
import { COUNTS } from '../limits.js';
import type { Machine } from '../machine.js';
import { branch } from '../paths/branch.js';
import type { Destination } from '../paths/meeting.js';
import type { Strand } from '../paths/strand.js';
import { summaryOf } from '../summaries.js';
import { createPromise, resolve, then, whenSettled } from '../tasks/promises.js';
import { runFunction, startAsync, type Activation } from './calls.js';
import { forEachItem } from './loops.js';
import { FINISHED, finish, pause, type Rest, type Running } from './statements.js';

/** What a `yield` does with its value. It gives what the generator is sent in return. */
type Consumer = (value: Value, site: Site) => Running<Value>;

interface Coroutine {
  readonly strand: Strand;
  readonly running: Running<Value>;
  /** Whether each step so far is the one that a real run takes, and not one of several or a sample. */
  isExact: boolean;
  isRunning?: boolean;
  /** The promise of an async generator's latest step. */
  latest?: HeapObject;
}

interface State {
  readonly code: FunctionCode;
  /** Absent once it has begun. */
  activate: (() => Activation) | undefined;
  coroutine?: Coroutine;
  /** What it gave when it was run to its end at once. */
  items?: HeapObject;
}

const states = new ScratchMap<Value, State>();
const consumers = new ScratchMap<Frame, Consumer>();
/** Sent to a generator in order to end it. */
const RETURN = unknown('varying');

export function createGenerator(m: Machine, code: FunctionCode, site: Site, activate: () => Activation): HeapObject {
  const generator = m.object(site, 'Generator');
  states.set(generator, { code, activate });
  return generator;
}

export const isFreshGenerator = (value: Value): boolean => !!states.get(value)?.activate;

function* begin(m: Machine, generator: Value, consumer: Consumer): Running<Value> {
  const state = states.get(generator);
  const activation = state?.activate?.();
  if (!state || !activation || !m.strand.alive) return UNDEFINED;
  state.activate = undefined;
  consumers.set(activation.frame, consumer);
  const summary = summaryOf(m, state.code);
  const running = runFunction(m, activation);
  for (let input: Value = UNDEFINED; ;) {
    const before = summary.begin();
    const step = running.next(input);
    summary.end(before, step.done ? step.value : undefined);
    if (step.done) return step.value;
    input = yield step.value;
  }
}

export function* runYield(m: Machine, value: Value, node: Extract<Expression, { kind: 'yield' }>): Running<Value> {
  const { strand } = m;
  const { frame } = strand;
  const consumer = frame && consumers.get(frame);
  if (!consumer || !strand.alive) return UNDEFINED;
  for (let loop = strand.loop; loop && loop.at.frame === frame; loop = loop.at.loop) loop.yields = true;
  const give = function* (item: Value): Running<Value> {
    const isPromise = frame.code.isAsync && item.kind === 'object' && item.builtin === 'Promise';
    return yield* consumer(isPromise ? yield* pause(m, item, node) : item, node);
  };
  if (!node.delegates) return yield* give(value);
  if (isFreshGenerator(value)) return yield* runThrough(m, value, node, give);
  yield* forEachItem(m, value, node, { role: 'loop' }, function* (item) {
    yield* give(item);
  });
  return m.opaque();
}

/** Runs a fresh generator with `visit` at each `yield`. A jump out of `visit` first ends the generator. */
export function* runThrough(
  m: Machine,
  generator: Value,
  site: Site,
  visit: (item: Value) => Running<Value> | Rest,
): Running<Value> {
  const { strand } = m;
  const { frame, scope } = strand;
  const jumps: { readonly to: Destination; readonly site: Site }[] = [];
  const [taken, carried] = [m.slot(constant(-1)), m.slot()];
  const result = yield* begin(m, generator, function* (item, at) {
    const inside: [Frame | undefined, Scope] = [strand.frame, strand.scope];
    [strand.frame, strand.scope] = [frame, scope];
    const region = strand.open('everything');
    const onward = strand.open('nothing');
    const sent = (yield* visit(item)) ?? UNDEFINED;
    strand.close();
    strand.close();
    [strand.frame, strand.scope] = inside;
    if (region.exits.length === 0) return sent;
    strand.park(onward, at, sent);
    // Until the path that goes on is resumed, none is the only path.
    strand.open('nothing');
    for (const exit of region.exits) {
      const known = jumps.findIndex(({ to }) => to === exit.to);
      m.write(carried, strand.resume(region, [exit]));
      m.write(taken, constant(known >= 0 ? known : jumps.push(exit) - 1));
      strand.leave('return', at);
    }
    strand.close();
    return strand.resume(onward, onward.exits);
  });
  for (const [index, jump] of jumps.entries()) {
    const leave = (): Value => (strand.leave(jump.to, jump.site, m.read(carried)), UNDEFINED);
    if (strand.alive) branch(m, operate('===', m.read(taken), constant(index)), site, leave, () => UNDEFINED);
  }
  return result;
}

/** Runs a generator to its end, if nothing has begun it, and gives a list of the first values that it yields. */
export function drain(m: Machine, generator: Value, site: Site): HeapObject | undefined {
  const state = states.get(generator);
  if (!state?.activate) return state?.items;
  const { strand } = m;
  const { guard, loop } = strand;
  const items: Value[] = [];
  let isWhole = !state.code.isAsync;
  const running = runThrough(m, generator, site, (item) => {
    isWhole &&= strand.guard === guard && strand.loop === loop;
    items.push(item);
    return FINISHED;
  });
  if (state.code.isAsync) startAsync(m, running, site, state.code);
  else finish(running);
  Object.assign(strand, { alive: true, guard });
  const contents = isWhole && items.length > 0 ? listOf(items) : listOf(items.slice(0, COUNTS.yields), m.opaque());
  return (state.items = m.collection(site, 'Array', contents));
}

/** What `next` gives, or with `ends` what `return` does. */
export function stepGenerator(m: Machine, generator: Value, site: Site, sent: Value, ends = false): Value {
  const state = states.get(generator);
  if (state?.activate && !ends) {
    const running = begin(m, generator, function* (value, at) {
      const input = yield { value, site: at, isYield: true };
      if (input === RETURN) m.strand.leave('return', at);
      return input;
    });
    state.coroutine = { strand: m.strand.spawn(), running, isExact: true };
  }
  const coroutine = state?.coroutine;
  if (!coroutine) return m.opaque();
  const input = ends ? RETURN : sent;
  if (!state.code.isAsync) return advance(m, generator, coroutine, site, input) ?? m.opaque();
  const promise = createPromise(m, site);
  const step = (): Value => (advance(m, generator, coroutine, site, input, promise), UNDEFINED);
  if (coroutine.latest) then(m, coroutine.latest, site, step);
  else step();
  return (coroutine.latest = promise);
}

/** Runs up to the next `yield`. An async generator may pause on the way, and gives its result to `promise`. */
function advance(
  m: Machine,
  generator: Value,
  coroutine: Coroutine,
  site: Site,
  input: Value,
  promise?: HeapObject,
): Value | undefined {
  const { strand: caller } = m;
  const { strand, running } = coroutine;
  const { mark } = strand;
  // A generator cannot step itself.
  if (coroutine.isRunning) return undefined;
  coroutine.isRunning = true;
  m.strand = strand;
  const step = running.next(input);
  coroutine.isRunning = false;
  caller.adopt(strand, mark);
  if (!step.done && !step.value.isYield) {
    const resume = (result: Value): unknown => advance(m, generator, coroutine, site, result, promise);
    whenSettled(m, step.value.value, step.value.site, resume, m.task);
    m.strand = caller;
    return undefined;
  }
  m.strand = caller;
  coroutine.isExact &&= strand.guard === (generator as HeapObject).born && strand.summarisingFrom === 0;
  const given = (step.done ? step.value : step.value.value) ?? UNDEFINED;
  const value = coroutine.isExact || isReference(given) ? given : unknown('varying');
  const done = coroutine.isExact ? (step.done ? TRUE : FALSE) : unknown('varying');
  const result = m.object(site, 'Object', { value, done });
  if (promise) resolve(m, promise, result);
  return result;
}
