import type { FunctionCode } from '../program/ir.js';
import type { Site } from '../program/site.js';
import { listOf } from '../values/contents.js';
import { UNDEFINED, isNullish } from '../values/create.js';
import { alternatives } from '../values/terms.js';
import type { Context, HeapObject, Invocation, Scope, Value } from '../values/value.js';
import { assign } from './assignments.js';
import { forEachAlternative } from './branch.js';
import { callBuiltin, callLooseMethod } from './builtins/index.js';
import { noteLockExits } from './holds.js';
import { LIMITS, LimitError } from './limits.js';
import type { Machine } from './machine.js';
import { callOutside } from './outside.js';
import { createPromise, resolve, whenSettled } from './promises.js';
import { getProperty, keyOf } from './properties.js';
import { finish, run, type Running } from './statements.js';
import { argumentsFor, beginCall, hasRun, skipCall } from './summaries.js';
import type { Frame } from './trace.js';
import { declare, initialise } from './variables.js';

export function createClosure(m: Machine, code: FunctionCode, scope: Scope = m.strand.scope): HeapObject {
  const closure = m.object(code, 'Function');
  closure.closure = { code, scope };
  return closure;
}

export function callMethod(m: Machine, self: Value, key: Value, args: readonly Value[], site: Site): Value {
  const name = keyOf(key);
  const method =
    self.kind === 'object' ||
    self.kind === 'unknown' ||
    self.kind === 'view' ||
    self.kind === 'memory' ||
    self.kind === 'native'
      ? getProperty(m, self, key, site)
      : m.opaque([self]);
  const loose =
    method.kind === 'unknown' && typeof name === 'string' ? callLooseMethod(m, name, { self, args, site }) : undefined;
  return loose ?? call(m, method, self, args, site, typeof name === 'string' ? name : undefined);
}

export function call(m: Machine, callee: Value, self: Value, args: readonly Value[], site: Site, name?: string): Value {
  if (!m.strand.alive) return UNDEFINED;
  if (callee.kind === 'choice')
    return forEachAlternative(m, callee, site, (each) => call(m, each, self, args, site, name));
  const known = args.map((argument) => m.strand.narrow(argument));
  if (callee.kind === 'native') return callBuiltin(m, callee, { self, args: known, site });
  if (callee.kind === 'object' && callee.closure?.code)
    return invoke(m, callee, callee.closure.code, { self, args: known, site });
  if (callee.kind === 'object' && callee.base) return call(m, callee.base, self, args, site);
  return isNullish(callee) ? m.opaque() : callOutside(m, callee, { self, args: known, site }, name);
}

/** Runs one of the program's own functions. `code` differs from the closure's for a class's field initialisers. */
export function invoke(m: Machine, callee: HeapObject, code: FunctionCode, invocation: Invocation): Value {
  const { site, self, constructs = false } = invocation;
  const outer = callee.closure?.scope;
  if (!outer || !m.strand.alive) return UNDEFINED;
  if (skipCall(m, code, invocation)) return Object.assign(m.opaque(invocation.args), code.isAsync ? { wraps: [] } : {});
  const args = argumentsFor(m, code, invocation.args);
  const { statement } = m;
  const depth = (m.strand.frame?.depth ?? 0) + 1;
  if (depth > LIMITS.callDepth) throw new LimitError(`calls nested ${LIMITS.callDepth} deep`, site);

  const context: Context = code.isArrow ? outer.context : { module: outer.context.module, self, args, callee };
  const scope: Scope = { parent: outer, slots: new Map(), context };
  const frame: Frame = {
    code,
    caller: m.strand.frame,
    callSite: site,
    depth,
    start: ++m.position,
    constructs,
    isRepeat: hasRun(m, code),
    isStatement: site === statement && !code.isAsync,
  };
  const running = runFunction(m, frame, scope, () => {
    if (code.self) initialise(m, code.self, callee);
    code.parameters.forEach((parameter, index) => assign(m, parameter, args[index] ?? UNDEFINED, true));
    if (code.rest)
      assign(m, code.rest, m.collection(code.rest, 'Array', listOf(args.slice(code.parameters.length))), true);
  });

  const endCall = beginCall(m, code);
  const result = code.isGenerator
    ? collectYields(m, running, site)
    : code.isAsync
      ? startAsync(m, running, site, code)
      : finish(running);
  endCall(result);
  m.statement = statement;
  return result;
}

export function* runFunction(m: Machine, frame: Frame, scope: Scope, prepare?: () => void): Running<Value> {
  const { strand } = m;
  const { code } = frame;
  const outer = { frame: strand.frame, scope: strand.scope };
  m.executed.add(code);
  strand.frame = frame;
  strand.scope = scope;
  declare(m, scope, code.variables);
  const region = strand.open('everything');
  prepare?.();
  yield* run(m, code.body);
  strand.leave('return', { source: code.source, start: code.end - 1, end: code.end });
  strand.close();
  Object.assign(strand, outer);
  frame.end = ++m.position;

  const { exits } = region;
  if (m.thread.holds.size > 0) noteLockExits(m, frame, region);
  const thrown = exits.filter(({ to }) => to === 'throw');
  const returned = thrown.length === 0 ? exits : exits.filter(({ to }) => to !== 'throw');
  if (thrown[0]) {
    strand.resume(region, thrown);
    strand.leave('throw', frame.callSite);
  }
  if (returned.length > 1) for (const { guard } of returned) m.relyOn(guard);
  return strand.resume(region, returned);
}

/** Runs async code up to its first pause, and the rest in later tasks. */
export function startAsync(m: Machine, running: Running<Value>, site: Site, code: FunctionCode): HeapObject {
  const promise = createPromise(m, site);
  const caller = m.strand;
  const strand = caller.spawn();
  const advance = (input: Value): void => {
    m.strand = strand;
    const step = running.next(input);
    if (step.done) resolve(m, promise, step.value);
    else whenSettled(m, step.value.value, step.value.site, resume, m.task);
  };
  const resume = (input: Value): void => {
    const endCall = beginCall(m, code, true);
    advance(input);
    endCall(UNDEFINED);
  };
  advance(UNDEFINED);
  caller.adopt(strand);
  m.strand = caller;
  return promise;
}

/** A generator is run at once, and stands as a list of what it yields. */
function collectYields(m: Machine, running: Running<Value>, site: Site): Value {
  const { strand } = m;
  const [outer, { guard }] = [strand.yielded, strand];
  const items: Value[] = (strand.yielded = []);
  finish(running);
  Object.assign(strand, { yielded: outer, alive: true, guard });
  return m.collection(site, 'Array', listOf(items.slice(0, 4), m.opaque()));
}

export function isFunction(value: Value | undefined): boolean {
  return (
    !!value &&
    alternatives(value).some(
      (each) => each.kind === 'native' || (each.kind === 'object' && (!!each.closure || each.base?.kind === 'native')),
    )
  );
}
