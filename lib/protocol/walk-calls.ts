// What a call adds to a summary: an atomic access, a message, or the steps of the function that it runs.
import { ASIDE } from '../flow/solver.js';
import { nameOf, targetOf, valueOf, type New } from '../flow/spelling.js';
import type { AtomicMethod } from '../platform/atomics.js';
import {
  CONTINUING_METHODS,
  ITERATING_METHODS,
  LISTENING_METHODS,
  TIMERS,
  isLanguageMethod,
  mayLock,
  startsThread,
} from '../platform/callbacks.js';
import { VIEW_TYPES } from '../platform/views.js';
import type { Call, Expression, FunctionCode } from '../program/ir.js';
import type { Site } from '../program/site.js';
import { isConversion } from './names.js';
import { framesOf, type Frame } from './steps.js';
import { UNDEFINED, ZERO, either, operation, readsIn, type Term } from './terms.js';
import { inLoop, undecided, walkStatements } from './walk-statements.js';
import type { AccessParts, Walker } from './walker.js';

/** A summary holds callees to this depth, and takes in no further ones once it has this many steps. */
const DEEPEST_CALL = 6;
const MOST_STEPS = 600;
/** How many expressions may be walked for one function, over all its calls: a small helper is followed very often. */
export const BUDGET_EACH = 1_000;

const SIGNALLING: readonly AtomicMethod[] = ['load', 'wait', 'notify'];
const LOCKING: readonly AtomicMethod[] = ['compareExchange'];

const LOGS = /^(?:log|info|debug|warn|error|trace)$/;

/** Adds the steps of a function to the summary, and returns its result; or nothing, where it cannot be followed. */
export function follow(
  walker: Walker,
  code: FunctionCode,
  site: Site,
  self: Term | undefined,
  args: readonly Term[],
): Term | undefined {
  const { path, context } = walker;
  const caller = path.frame;
  const isRunning = framesOf(path).some((frame) => frame.code === code);
  const spent = context.followed.get(code) ?? 0;
  if (isRunning || caller.depth >= DEEPEST_CALL || path.summary.steps.length > MOST_STEPS || spent > BUDGET_EACH) {
    path.mark(isRunning ? 'again' : 'unseen', site, undefined, context.inventory.methodsBehind(code));
    return undefined;
  }
  const constructs = context.flow.linked.factsAt(code).constructors.has(code);
  const frame: Frame = {
    code,
    caller,
    callSite: site,
    depth: caller.depth + 1,
    self: code.isArrow ? caller.self : self,
    constructs,
    arguments: new Map(),
  };
  const { guard } = path;
  path.frame = frame;
  const before = walker.work;
  const result = path.join(frame, () => {
    for (const [at, parameter] of code.parameters.entries()) {
      const argument = args[at] ?? UNDEFINED;
      if (parameter.kind === 'variable') frame.arguments?.set(argument, walker.parameter(parameter));
      walker.bind(parameter, argument, 'node' in argument ? argument.node : undefined, parameter);
    }
    walkStatements(walker, code.body);
  });
  context.followed.set(code, spent + walker.work - before);
  path.frame = caller;
  // A callee that never returns may have been the wrong guess, and an async one lets its caller go on.
  if (!path.isAlive) [path.isAlive, path.guard] = [true, guard];
  return result;
}

function atomicParts(
  atomic: AtomicMethod,
  [view = UNDEFINED, index = ZERO, third, fourth]: readonly Term[],
): AccessParts {
  if (atomic === 'load') return { view, index, atomic };
  if (atomic === 'notify') return { view, index, atomic, limit: third };
  if (atomic === 'wait' || atomic === 'waitAsync') return { view, index, atomic, expected: third, limit: fourth };
  if (atomic === 'compareExchange') return { view, index, atomic, expected: third, value: fourth ?? UNDEFINED };
  return { view, index, atomic, value: third ?? UNDEFINED };
}

export function callTerm(walker: Walker, node: Call | New): Term {
  const { inventory } = walker.context;
  const { callee, args: given, binds } = targetOf(node);
  const name = nameOf(callee) ?? '';
  const thisArgument = given === node.args ? undefined : valueOf(node.args[0]);
  const holder = callee.kind === 'member' ? walker.termOf(callee.object) : undefined;
  const self = thisArgument
    ? walker.termOf(thisArgument)
    : (holder ?? (callee.kind === 'super' ? walker.path.frame.self : undefined));
  const target = callee.kind === 'member' ? undefined : walker.termOf(callee);
  const walkArguments = (): Term[] => given.map((each) => walker.termOf(each.kind === 'spread' ? each.value : each));
  const isLog = LOGS.test(name) && !inventory.callees.has(node);
  const args = isLog ? walker.quietly(walkArguments) : walkArguments();
  const unknown = (): Term => walker.symbol(node, `${name}()`, self ? [self, ...args] : args);

  const atomic = inventory.atomics.calls.get(node)?.method;
  if (atomic) return walker.access(node, valueOf(given[0]) ?? node, atomicParts(atomic, args));
  if (binds || isLog) return unknown();
  const modelled = platformTerm(walker, node, name, self, args);
  if (modelled) return modelled;
  const callees = calleesOf(walker, node, target, args);
  if (callees.length > 0) return followAny(walker, callees, node, self, args, unknown);
  noteUnknownCall(walker, node, name, target, args);
  return unknown();
}

function platformTerm(
  walker: Walker,
  node: Call | New,
  name: string,
  self: Term | undefined,
  args: readonly Term[],
): Term | undefined {
  const { path } = walker;
  const first = args[0] ?? UNDEFINED;
  const type = node.kind === 'new' ? VIEW_TYPES.get(name) : undefined;
  if (type) return { kind: 'view', node, type, buffer: first, offset: args[1] ?? ZERO };
  if (isConversion(name)) return first;
  if (name === 'includes' && self?.kind === 'record') return operation(name, first, ...self.fields.values());
  if (name === 'fill' && self && isView(walker, self)) path.mark('fill', node);
  else if (name === 'SharedArrayBuffer') path.mark('allocate', node);
  else if (name === 'postMessage' || (node.kind === 'new' && startsThread(name))) path.mark('send', node);
  else if (name === 'receiveMessageOnPort') path.mark('poll', node);
  else if (self && CONTINUING_METHODS.has(name)) return continueWith(walker, node, self, args);
  else if (name === 'Promise' && first.kind === 'closure' && isOfInterest(walker, first.code))
    follow(walker, first.code, node, undefined, [walker.symbol(node, 'resolve')]);
  else if (ITERATING_METHODS.has(name) && first.kind === 'closure' && isOfInterest(walker, first.code))
    inLoop(walker, node, true, (loop) =>
      follow(walker, first.code, node, undefined, unboundArguments(walker, first.code, loop)),
    );
  return undefined;
}

/** What a callback is given, where only the flow analysis can say. Its second argument counts the turns. */
function unboundArguments(walker: Walker, { parameters: [item] }: FunctionCode, loop: Walker['path']['loop']): Term[] {
  const element = item?.kind === 'variable' ? walker.symbol(item, `#${walker.context.names.idOf(item)}`) : undecided();
  return [element, { kind: 'either', options: [ZERO, undecided()], tests: [], loop }];
}

function continueWith(walker: Walker, node: Call | New, promise: Term, [callback]: readonly Term[]): Term {
  const { path } = walker;
  const isAfterWait = readsIn(promise).length > 0;
  if (callback?.kind === 'closure' && (isAfterWait || isOfInterest(walker, callback.code))) {
    const [first] = callback.code.parameters;
    const argument =
      isAfterWait || first?.kind !== 'variable'
        ? promise
        : walker.symbol(first, `#${walker.context.names.idOf(first)}`);
    const later = (): void => {
      path.mark('await', node, promise);
      follow(walker, callback.code, node, undefined, [argument]);
    };
    path.branch(node, undecided(), later, () => {});
  } else if (isAfterWait) {
    path.mark('await', node, promise);
    path.mark('unseen', node, undefined, new Set(SIGNALLING));
  }
  return promise;
}

const isOfInterest = ({ context }: Walker, code: FunctionCode): boolean => context.inventory.levels.has(code);

function calleesOf(walker: Walker, node: Call | New, target: Term | undefined, args: readonly Term[]): FunctionCode[] {
  const { inventory, flow } = walker.context;
  if (target?.kind === 'closure' && isOfInterest(walker, target.code)) return [target.code];
  const known = inventory.callees.get(node);
  if (known) return known;
  // A helper such as `retry(() => …)` has no access of its own, but decides when and how often its callback's are made.
  const takesCallback = args.some((each) => each.kind === 'closure' && isOfInterest(walker, each.code));
  const things = takesCallback ? flow.thingsAt(targetOf(node).callee, ASIDE) : [];
  return things.flatMap((thing) => (thing.kind === 'function' ? thing.code : []));
}

function followAny(
  walker: Walker,
  [code, ...others]: readonly FunctionCode[],
  node: Call | New,
  self: Term | undefined,
  args: readonly Term[],
  unknown: () => Term,
): Term {
  const results: Term[] = [];
  const first = (): void => {
    const result = follow(walker, code as FunctionCode, node, node.kind === 'new' ? unknown() : self, args);
    results.push(result && node.kind === 'call' && result !== UNDEFINED ? result : unknown());
  };
  if (others.length === 0) first();
  else
    walker.path.branch(node, undecided(), first, () =>
      results.push(followAny(walker, others, node, self, args, unknown)),
    );
  return either(results);
}

function noteUnknownCall(
  walker: Walker,
  node: Call | New,
  name: string,
  target: Term | undefined,
  args: readonly Term[],
): void {
  const { path, context } = walker;
  if (!walker.isQuiet) for (const each of args) path.use(each, 'kept');
  const named = TIMERS.has(name) ? [valueOf(node.args[0])] : [];
  const isRunning = (node: Expression | undefined): boolean =>
    !!node &&
    context.flow
      .thingsAt(node, 2 * ASIDE)
      .some((thing) => thing.kind === 'function' && framesOf(path).some(({ code }) => code === thing.code));
  if (named.some(isRunning)) return void path.mark('again', node);
  if (LISTENING_METHODS.has(name) || TIMERS.has(name) || isLanguageMethod(name)) return;
  if (context.inventory.sends(node)) path.mark('send', node);
  const isOwnFunction = (): boolean =>
    context.flow.thingsAt(targetOf(node).callee, ASIDE).some(({ kind }) => kind === 'function');
  const may = [
    ...(args.some((each) => isView(walker, each)) ? SIGNALLING : []),
    ...(mayLock(name) && !isOwnFunction() ? LOCKING : []),
  ];
  if (may.length > 0) path.mark('unseen', node, target, new Set(may));
}

function isView({ context: { flow, inventory } }: Walker, term: Term): boolean {
  if (term.kind !== 'symbol') return term.kind === 'view';
  return (
    inventory.viewNames.has(nameOf(term.node) ?? '') && inventory.atomics.holds(flow.thingsAt(term.node, 2 * ASIDE))
  );
}
