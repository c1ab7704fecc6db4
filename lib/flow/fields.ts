// What a field may hold. It is looked up on the object where that is known, and by its name alone where it is not.
import { isLanguageMethod } from '../platform/callbacks.js';
import type { ClassCode, Expression, FunctionCode, MemberUse } from '../program/ir.js';
import type { FieldWrite } from './facts.js';
import type { Flow } from './flow.js';
import { keyOf } from './gather.js';
import { messagesInto } from './messages.js';
import { exportInto } from './modules.js';
import { ASIDE, type ThingSet } from './solver.js';
import { ANY_ELEMENT } from './spelling.js';
import type { Route, Thing, ThingOf } from './things.js';

/** `Atomics.load` is a path of two names, and `worker_threads.default.workerData` one of three. */
const LONGEST_PATH = 3;

const isElementKey = (name: string): boolean => /^[\d[]/.test(name);
const isOwn = ({ receiver }: FieldWrite): boolean =>
  receiver.kind === 'this' ||
  receiver.kind === 'class' ||
  receiver.kind === 'global' ||
  (receiver.kind === 'variable' && !receiver.variable.imported && !receiver.variable.owner.parent);
const isFound = ({ things }: ThingSet): boolean => things.some(({ kind }) => kind !== 'unknown' && kind !== 'outside');

export class Fields {
  readonly #slots = new Map<Thing, Map<string, ThingSet>>();
  readonly #byName = new Map<string, ThingSet>();
  readonly #ancestors = new Map<ClassCode, ThingSet>();
  /** Each read that was asked about, by the field's name. */
  readonly asked: [name: string, set: ThingSet][] = [];

  constructor(private readonly flow: Flow) {}

  memberInto(node: MemberUse, into: ThingSet): void {
    this.readInto(this.flow.setOf(node.object), keyOf(node), node, into);
  }

  readInto(holders: ThingSet, name: string, node: Expression, into: ThingSet): void {
    const { solver, things } = this.flow;
    this.asked.push([name, into]);
    solver.watch(holders, (holder) => {
      if (holder.kind === 'scalar') return;
      if (holder.kind === 'outside') return this.#ofOutside(holder, name, node, into);
      if (holder.kind === 'unknown') return this.#ofUnknown(holder, name, node, into);
      if (holder.kind === 'memory') return this.#ofMemory(holder, name, node, into);
      if (holder.kind === 'module') exportInto(this.flow, holder.module, name, node, into);
      if (holder.kind === 'object') this.#ofLiteral(holder, name, node, into);
      this.#includeVia(this.slot(things.home(holder), name), holder.route, into);
      if (holder.kind === 'object' && isElementKey(name) && name !== ANY_ELEMENT)
        this.#includeVia(this.slot(things.home(holder), ANY_ELEMENT), holder.route, into);
    });
    // An object may get a field in ways that are not followed, such as `Object.assign`.
    solver.lastly(() => {
      const holder = holders.things.find(({ kind }) => kind !== 'scalar' && kind !== 'outside' && kind !== 'memory');
      if (into.things.length > 0 || !holder) return;
      const key = holder.kind === 'instance' && name === 'buffer' ? holder.of : `.${name}`;
      solver.add(into, things.unknown(isElementKey(name) ? node : key, node));
      if (typeof key === 'string') this.#guess(name, node, holder.route, into);
    });
  }

  #includeVia(from: ThingSet, route: Route, into: ThingSet): void {
    const { solver, things } = this.flow;
    solver.watch(from, (thing) => solver.add(into, things.via(thing, route)));
  }

  #ofMemory({ origin, route }: ThingOf<'memory'>, name: string, node: Expression, into: ThingSet): void {
    const { solver, things } = this.flow;
    if (name === 'buffer') solver.add(into, things.memory(origin, undefined, route));
    else if (isElementKey(name) || /^(?:length|byteLength|byteOffset)$/.test(name))
      solver.add(into, things.scalar(node));
  }

  #ofOutside({ name: path }: ThingOf<'outside'>, name: string, node: Expression, into: ThingSet): void {
    const { flow } = this;
    if (path === 'globalThis') return flow.globalInto(name, node, into);
    if (name === 'workerData') return messagesInto(flow, 'workerData', node, into);
    if (path.split('.').length < LONGEST_PATH) flow.solver.add(into, flow.things.outside(`${path}.${name}`));
  }

  #ofLiteral({ node: literal, route }: ThingOf<'object'>, name: string, node: Expression, into: ThingSet): void {
    const { flow } = this;
    if (literal.kind === 'array' && isElementKey(name)) {
      const item = literal.items[Number(name)];
      for (const each of item ? [item] : literal.items) {
        if (each.kind !== 'spread') this.#includeVia(flow.setOf(each), route, into);
      }
    }
    for (const member of literal.kind === 'object' ? literal.members : []) {
      if ('kind' in member) this.#includeVia(this.#spread(member.value, name, node), route, into);
      else if (name === ANY_ELEMENT) this.#includeVia(flow.setOf(member.value), route, into);
    }
  }

  /** Kept like a slot, since an object may be spread into its own replacement. */
  #spread(value: Expression, name: string, node: Expression): ThingSet {
    const { flow } = this;
    return this.#kept(flow.things.scalar(value), name, (set) => this.readInto(flow.setOf(value), name, node, set));
  }

  #ofUnknown(holder: ThingOf<'unknown'>, name: string, node: Expression, into: ThingSet): void {
    const { solver, things } = this.flow;
    if (holder.wraps && (name === 'data' || name === 'message')) return messagesInto(this.flow, 'message', node, into);
    if (name === 'buffer' || isElementKey(name)) {
      const key = name === 'buffer' ? undefined : this.#kept(things.home(holder), name, () => {});
      solver.add(into, key ? things.unknown(key, node, holder.route) : holder);
    } else solver.add(into, things.unknown(`.${name}`, node, holder.route));
    solver.lastly(() => isFound(into) || this.#guess(name, node, holder.route, into));
  }

  /** A message is most often a literal, so its fields are first looked for among the properties of literals. */
  #guess(name: string, node: Expression, route: Route, into: ThingSet): void {
    if (/^\d/.test(name) || name === ANY_ELEMENT || isLanguageMethod(name)) return;
    const arrives = route === 'own' ? 'handed' : route;
    // A worker whose start was not followed is related to no sender, but has imports in common with its own.
    if (route === 'received')
      this.flow.solver.lastly(
        () => isFound(into) || this.#includeVia(this.#named(name, undefined, true), arrives, into),
      );
    this.#includeVia(this.#named(name, node, true), arrives, into);
    if (name === 'buffer') return;
    this.flow.solver.lastly(() => {
      if (route !== 'received' || !isFound(into)) this.#includeVia(this.#named(name, node, false), arrives, into);
    });
  }

  #named(name: string, near: Expression | undefined, inLiterals: boolean): ThingSet {
    const key = `${inLiterals} ${name} ${near?.source.path}`;
    let set = this.#byName.get(key);
    set ??= this.flow.solver.create((into) =>
      this.flow.linked.ask(
        name,
        ({ writes }) => {
          for (const write of writes.get(name) ?? [])
            if ((write.role === 'property') === inLiterals) this.#writtenInto(write, into);
        },
        near,
      ),
    );
    this.#byName.set(key, set);
    return set;
  }

  #kept(holder: Thing, name: string, build: (set: ThingSet) => void): ThingSet {
    const slots = this.#slots.get(holder) ?? new Map<string, ThingSet>();
    this.#slots.set(holder, slots);
    if (!slots.has(name)) slots.set(name, this.flow.solver.create(build));
    return slots.get(name) as ThingSet;
  }

  /** What is written to one field of one object, or of the instances of one class. */
  slot(holder: Thing, name: string): ThingSet {
    return this.#kept(holder, name, (into) => {
      const found = (write: FieldWrite): void => this.#writtenInto(write, into);
      const tryEach = (writes: readonly FieldWrite[] = []): void =>
        writes.forEach((write) => this.whenWrittenTo(holder, write, found));
      if (name !== ANY_ELEMENT) this.flow.linked.ask(name, ({ writes }) => tryEach(writes.get(name)));
      else if (holder.kind === 'object')
        this.flow.calls.eachName(holder.node, (alias, { additions }) => tryEach(additions.get(alias)));
    });
  }

  whenWrittenTo(holder: Thing, write: FieldWrite, found: (write: FieldWrite) => void): void {
    const { flow } = this;
    if (write.role === 'property')
      return holder.kind === 'object' && holder.node === write.receiver ? found(write) : undefined;
    flow.watch(
      write.receiver,
      (receiver) => {
        if (flow.things.home(receiver) === holder) return found(write);
        const a = classOf(holder);
        const b = a && classOf(receiver);
        const isOnInstances =
          (receiver.kind === 'instance' || write.role !== 'assignment') && holder.kind === 'instance';
        if (a && b && (isOnInstances || holder.kind === receiver.kind)) this.#whenKin(a, b, () => found(write));
      },
      isOwn(write) ? 1 : ASIDE,
    );
  }

  #writtenInto({ value, role }: FieldWrite, into: ThingSet): void {
    if (role === 'getter' && value.kind === 'function') {
      for (const result of this.flow.linked.factsAt(value).returns.get(value.code) ?? [])
        this.flow.include(result, into);
    } else if (role !== 'setter') this.flow.include(value, into);
  }

  /** A method sees the fields of the classes above its own and of those below it. */
  #whenKin(a: ClassCode | FunctionCode, b: ClassCode | FunctionCode, then: () => void): void {
    if (a === b) return then();
    if (!('kind' in a && 'kind' in b)) return;
    const { solver } = this.flow;
    if (a.parent) solver.watch(this.ancestorsOf(a), (thing) => classOf(thing) === b && then());
    if (b.parent) solver.watch(this.ancestorsOf(b), (thing) => classOf(thing) === a && then());
  }

  ancestorsOf(node: ClassCode): ThingSet {
    const { solver } = this.flow;
    let set = this.#ancestors.get(node);
    set ??= solver.create((into) => {
      if (node.parent) this.flow.include(node.parent, into);
      solver.watch(
        into,
        (thing) => thing.kind === 'class' && thing.node.parent && this.flow.include(thing.node.parent, into),
      );
    });
    this.#ancestors.set(node, set);
    return set;
  }
}

function classOf(thing: Thing): ClassCode | FunctionCode | undefined {
  if (thing.kind === 'instance') return thing.of;
  return thing.kind === 'class' ? thing.node : thing.kind === 'function' ? thing.code : undefined;
}
