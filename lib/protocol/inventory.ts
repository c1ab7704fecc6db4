// Finds the accesses to shared memory, working outwards from the `Atomics` calls, and the functions that lead to them.
import type { Located } from '../flow/facts.js';
import type { Flow } from '../flow/flow.js';
import { factsOf } from '../flow/gather.js';
import { ASIDE } from '../flow/solver.js';
import { nameOf, plainForm, targetOf, type New } from '../flow/spelling.js';
import type { Origin, Thing } from '../flow/things.js';
import type { AtomicMethod } from '../platform/atomics.js';
import { LISTENING_METHODS, TIMERS } from '../platform/callbacks.js';
import type { Argument, Call, Expression, FunctionCode, MemberUse } from '../program/ir.js';
import { textOf } from '../program/site.js';
import { addTo } from '../project/groups.js';
import { Address } from './address.js';
import type { AtomicCalls } from './atomic-calls.js';
import { originOf } from './cells.js';
import type { Names } from './names.js';
import type { Term } from './terms.js';

/** A lock, the method that takes it and the caller that loops are seldom further from an access than this. */
const LEVELS_OF_CALLERS = 3;
const CALLERS_EACH = 40;

export class Inventory {
  /** The plain accesses to memory on which `Atomics` is used. */
  readonly elements = new Set<Expression>();
  /** The functions that lead to an access, each with the number of calls that lie between. */
  readonly levels = new Map<FunctionCode, number>();
  /** Those of them that each call, or use of an accessor, may run. */
  readonly callees = new Map<Expression, FunctionCode[]>();
  /** The names that a view may go by. Asking what every other indexed thing is would lead through the whole program. */
  readonly viewNames: ReadonlySet<string>;
  /** The named constants in the indices of the `Atomics` calls, by their definitions and as they are spelt. */
  readonly #indexNames = new Set<Expression | string | undefined>();
  /** The same, by the function that makes the call. */
  readonly calledBy = new Map<FunctionCode, FunctionCode[]>();
  readonly #behind = new Map<FunctionCode, ReadonlySet<AtomicMethod>>();
  readonly #indexNumbers = new Set<number>();
  /** The views that `Atomics` is used on at an index that is not a constant. */
  readonly #tables = new Set<Thing>();
  /** The functions that post a message, by the names that they go by. */
  readonly #senders = new Map<string, FunctionCode[]>();

  constructor(
    private readonly flow: Flow,
    private readonly names: Names,
    readonly atomics: AtomicCalls,
  ) {
    for (const { code, index, views } of atomics.calls.values()) {
      this.levels.set(code, 0);
      const number = index ? names.numberAt(index) : 0;
      if (number !== undefined) this.#indexNumbers.add(number);
      else for (const view of views) this.#tables.add(view);
      for (const name of summandsOf(index))
        for (const each of [nameOf(name), ...this.#definitionsOf(name)]) this.#indexNames.add(each);
    }
    this.viewNames = this.#findViewNames();
    for (const module of [...flow.linked.modules]) for (const each of factsOf(module).elements) this.#noteElement(each);
    this.#noteAllocations();
    this.#findCallers();
    for (const { code } of [...flow.linked.modules].flatMap((module) => factsOf(module).posts))
      for (const name of flow.calls.namesOf(code)) addTo(this.#senders, name, code);
  }

  #findViewNames(): Set<string> {
    const all = [...this.flow.linked.modules].map(factsOf);
    const names = new Set([...this.atomics.holders(), ...all.flatMap(({ viewNames }) => [...viewNames])]);
    for (const name of [...names])
      for (const { aliases } of all) for (const alias of aliases.get(name) ?? []) names.add(alias);
    return names;
  }

  /** A summary that holds the allocation shows what is set-up, and which cells are used only once. */
  #noteAllocations(): void {
    for (const { kind, site } of this.atomics.origins) {
      const calls = kind === 'shared' ? this.flow.linked.factsAt(site).calls.get('SharedArrayBuffer') : undefined;
      const code = calls?.find(({ node }) => node === site)?.code;
      if (code && !this.levels.has(code)) this.levels.set(code, LEVELS_OF_CALLERS - 2);
    }
  }

  #definitionsOf(node: Expression): readonly Expression[] {
    const term: Term = { kind: 'symbol', node, name: nameOf(node) ?? '', inputs: [] };
    return new Address(this.names, term).declared;
  }

  /** What it costs to ask whether the object is a view: the less there is to suggest that, the more. */
  #costOfAsking({ object: given, key }: MemberUse): number | undefined {
    const object = plainForm(given);
    const isNamed =
      this.viewNames.has(nameOf(object) ?? '') || summandsOf(key).some((name) => this.#indexNames.has(nameOf(name)));
    if (isNamed || object.kind === 'new' || object.kind === 'this') return ASIDE * 1.5;
    if (key.kind !== 'literal' || !this.#indexNumbers.has(Number(key.value)) || object.kind === 'call')
      return undefined;
    const receives =
      object.kind === 'variable' && this.flow.linked.factsAt(key).listeners.some((each) => each.receives);
    return receives || this.atomics.sources.has(key.source) ? ASIDE * 2 : undefined;
  }

  #noteElement({ node, code }: Located<MemberUse>): void {
    const { flow, atomics } = this;
    const cost = this.#costOfAsking(node);
    const things = cost ? flow.thingsAt(node.object, cost) : [];
    if (things.length === 0) return;
    const originAt = (thing: Thing): Origin | undefined => originOf(thing, flow, node);
    const onKnownMemory = things.filter((thing) => atomics.origins.has(originAt(thing) as Origin));
    const isOrdinary = things.some((thing) => thing.kind === 'object' || thing.kind === 'module');
    if (isOrdinary && onKnownMemory.every(({ kind }) => kind !== 'memory')) return;
    if (onKnownMemory.length === 0 && !things.some((thing) => originAt(thing)?.kind === 'given')) return;
    const isNamed = summandsOf(node.key).some((name) =>
      this.#definitionsOf(name).some((each) => this.#indexNames.has(each)),
    );
    if (onKnownMemory.length === 0 && !isNamed) return;
    if (flow.thingsAt(node.key, ASIDE * 1.5).some(isNoNumber)) return;
    this.elements.add(node);
    // The rest is payload, which matters only beside the accesses that announce it.
    const isFixed = isNamed || this.names.numberAt(node.key) !== undefined;
    const isInTable = onKnownMemory.some(
      (thing) => this.#tables.has(flow.things.home(thing)) && originAt(thing)?.kind !== 'heap',
    );
    const isPassed =
      node.key.kind === 'variable' &&
      flow.linked.factsAt(node).parameters.has(node.key.variable) &&
      onKnownMemory.some((thing) => atomics.views.has(flow.things.home(thing)));
    if (isFixed || isInTable || isPassed) this.levels.set(code, 0);
  }

  /** Whether a call runs a function that posts a message. */
  sends(call: Call | New): boolean {
    const { callee } = targetOf(call);
    const senders = this.#senders.get(nameOf(callee) ?? '');
    const isSender = (thing: Thing): boolean => thing.kind === 'function' && !!senders?.includes(thing.code);
    return !!senders && this.flow.thingsAt(callee, ASIDE).some(isSender);
  }

  /** The methods of `Atomics` that a function may come to. */
  methodsBehind(code: FunctionCode): ReadonlySet<AtomicMethod> {
    let methods = this.#behind.get(code);
    if (methods) return methods;
    const reached = new Set([code]);
    for (const each of reached) for (const callee of this.calledBy.get(each) ?? []) reached.add(callee);
    methods = new Set([...this.atomics.calls.values()].flatMap((call) => (reached.has(call.code) ? call.method : [])));
    this.#behind.set(code, methods);
    return methods;
  }

  #findCallers(): void {
    const { flow, levels } = this;
    for (const [code, level] of levels) {
      const reach = (caller: FunctionCode, at: number): void => void (levels.has(caller) || levels.set(caller, at));
      const handedTo = flow.linked.factsAt(code).handedTo.get(code);
      const receiver = (handedTo && nameOf(handedTo.node.callee)) ?? '';
      if (handedTo && !LISTENING_METHODS.has(receiver) && !TIMERS.has(receiver)) reach(handedTo.code, level);
      if (level === LEVELS_OF_CALLERS || !code.parent) continue;
      for (const { node, code: caller } of flow.calls.callersOf(code).slice(0, CALLERS_EACH)) {
        if (this.atomics.calls.has(node) || (node.kind !== 'member' && targetOf(node).binds)) continue;
        addTo(this.callees, node, code);
        addTo(this.calledBy, caller, code);
        reach(caller, level + 1);
      }
    }
  }
}

/** The fields and module variables that are added to make an index. */
function summandsOf(index: Argument | undefined): Expression[] {
  if (index?.kind === 'call' && index.args.length === 1) return summandsOf(index.args[0]);
  if (index?.kind === 'binary' && /^(?:>>>?|\/)$/.test(index.operator)) return summandsOf(index.left);
  if (index?.kind === 'binary' && index.operator === '+')
    return [...summandsOf(index.left), ...summandsOf(index.right)];
  return index?.kind === 'member' ||
    index?.kind === 'global' ||
    (index?.kind === 'variable' && !index.variable.owner.parent)
    ? [index]
    : [];
}

function isNoNumber(thing: Thing): boolean {
  const node = thing.kind === 'scalar' ? thing.node : undefined;
  if (node?.kind === 'call') return textOf(node.callee).startsWith('Symbol');
  return node?.kind === 'template' || (node?.kind === 'literal' && typeof node.value === 'string');
}
