// Records what a message holds that the structured clone refuses, leaves behind or strips of its type.
import { COUNTS, contentsOf, ownNames, statePer, type Hooks, type Machine, type Model } from '../../interpreter/api.js';
import { givesBuffer, isBufferMethod, refusedClass, refusedOutsider } from '../../platform/cloning.js';
import { ScratchMap, ScratchSet } from '../../program/scratch.js';
import { contains, type Site } from '../../program/site.js';
import { extendsError, prototypesOf } from '../../trace/messaging.js';
import type { Send } from '../../trace/trace.js';
import { itemsOf } from '../../values/contents.js';
import { isNullish } from '../../values/create.js';
import { alternatives } from '../../values/terms.js';
import type { HeapObject, Memory, OutsideName, Slot, Unknown, Value } from '../../values/value.js';
import { portOf } from './ports.js';

/** Objects that look ordinary here and cannot be cloned, with what to call them. */
export const exotics = new ScratchMap<HeapObject, string>();
/** Properties that are not enumerable, which the clone passes over. */
export const hiddenSlots = new ScratchSet<Slot>();
/** Whether the program has taught a library to send more than the clone can. */
export const formats = statePer<Machine, { isCustom: boolean }>(() => ({ isCustom: false }));

/** What was a `Buffer` when it was sent. One that came from outside code is the same value on both sides. */
const formerBuffers = new ScratchMap<Value, Send>();
/** The functions that some call has asked for text rather than bytes. */
const givenEncoding = new ScratchSet<OutsideName>();

const CONTAINERS = new Set(['Object', 'Array', 'Map', 'Set']);

function refusal(value: Value): string | undefined {
  if (value.kind === 'native') return value.run && 'a function';
  if (value.kind === 'unknown')
    return value.outsideName && refusedOutsider(value.outsideName.origin, value.outsideName.member);
  // The property of a remote object can be awaited, and is its library's to send.
  if (value.kind !== 'object' || (value.builtin === 'Promise' && value.accessors)) return undefined;
  return exotics.get(value) ?? refusedClass(value.builtin);
}

/** The one thing that a value is, if it is there at all. */
function certain(m: Machine, value: Value): Value | undefined {
  const known = m.strand.narrow(value);
  const isPicked = known.kind === 'choice' && known.test.kind === 'unknown' && known.test.origin === 'pick';
  const [only, other] = alternatives(known).filter((each) => !isNullish(each));
  return other || isPicked ? undefined : only;
}

function partsOf(m: Machine, object: HeapObject): [name: string, value: Value][] {
  const slots = (extendsError(object) ? [] : ownNames(object)).map(
    (name) => [name, object.props.get(name) as Slot] as const,
  );
  return [
    ...slots.filter(([, slot]) => !hiddenSlots.has(slot)).map(([name, slot]): [string, Value] => [name, slot.value]),
    ...itemsOf(contentsOf(m, object)).map((item): [string, Value] => ['', item]),
  ];
}

function visitObjects(m: Machine, value: Value, depth: number, visit: (object: HeapObject) => void): void {
  if (value.kind !== 'object' || !CONTAINERS.has(value.builtin)) return;
  visit(value);
  for (const [, part] of depth > 0 ? partsOf(m, value) : []) visitObjects(m, part, depth - 1, visit);
}

/** For a model whose proxy is its target. Only a literal within the call has no other name by which to post it. */
export function markAsProxy(m: Machine, target: Value, call: Site, what: string, depth: number): Value {
  visitObjects(m, target, depth, (object) => contains(call, object.site) && exotics.set(object, what));
  return target;
}

/** The program has asked for the target, which cannot be told from its proxy here. */
export function unmarkProxy(m: Machine, proxy: Value, depth: number): Value {
  for (const each of alternatives(proxy)) visitObjects(m, each, depth, (object) => exotics.delete(object));
  return proxy;
}

/** A property whose name is not known may have been deleted or replaced. */
const mayBeStripped = (m: Machine, object: HeapObject): boolean =>
  !object.elements && !!m.trace.touches.get(object)?.some(({ action, key }) => action !== 'read' && key === undefined);

/** What a transfer list names, if all of it is known. */
function listed(m: Machine, list: Value): Value[] | undefined {
  const known = m.strand.narrow(list);
  if (known.kind === 'constant') return [];
  const contents = known.kind === 'object' && known.elements ? contentsOf(m, known) : undefined;
  const items = contents && !contents.rest ? itemsOf(contents).flatMap(alternatives) : undefined;
  return items?.some(({ kind }) => kind === 'unknown') ? undefined : items;
}

function noteUncloneable(m: Machine, message: Value, lists: readonly Value[], send: Send): void {
  const seen = new Set<Value>();
  const isLeftOut = (port: Value): boolean => lists.every((list) => listed(m, list)?.includes(port) === false);
  const visit = (part: Value, path: readonly string[]): boolean => {
    const value = certain(m, part);
    if (!value || value.kind === 'constant' || seen.has(value) || seen.size > COUNTS.clonedObjects) return false;
    seen.add(value);
    const isPort = value.kind === 'object' && value.builtin === 'MessagePort' && !portOf(value)?.broadcastName;
    const what = isPort ? isLeftOut(value) && 'a port' : refusal(value);
    const madeAt = value.kind === 'object' ? value.site : send.site;
    if (what) m.trace.messaging.uncloneables.push({ send, what, path, madeAt, isPort });
    if (what || value.kind !== 'object' || !CONTAINERS.has(value.builtin) || mayBeStripped(m, value)) return !!what;
    return partsOf(m, value).some(([name, each]) => visit(each, name ? [...path, name] : path));
  };
  visit(message, []);
}

/** All that a message may hold, with what is known to have been read from its unknown parts. */
function reachable(m: Machine, message: Value): Set<Value> {
  const all = new Set(alternatives(message));
  for (const value of all) {
    if (all.size > COUNTS.clonedObjects) return all.add(m.opaque());
    const parts: (Value | undefined)[] = [];
    if (value.kind === 'view') parts.push(value.memory);
    if (value.kind === 'object' || value.kind === 'unknown')
      parts.push(value.memory, ...[...(value.props?.values() ?? [])].map((slot) => slot.value));
    if (value.kind === 'unknown') parts.push(value.alias);
    if (value.kind === 'object') parts.push(value.base, contentsOf(m, value).rest, ...itemsOf(contentsOf(m, value)));
    for (const part of parts) for (const each of part ? alternatives(part) : []) all.add(each);
  }
  return all;
}

function noteUnsent(m: Machine, message: Value, moved: ReadonlySet<Memory>, send: Send): void {
  const parts = [...reachable(m, message)];
  const isOpen = (part: Value): boolean => part.kind === 'object' && !!(part.open ?? part.accessors);
  // A buffer whose allocation was not seen may be any other such.
  const mayBe = (memory: Memory, part: Value): boolean =>
    part === memory || isOpen(part) || (part.kind === 'memory' && part.assumed && memory.assumed);
  for (const memory of moved) {
    if (parts.some((part) => mayBe(memory, part))) continue;
    const mayHold = (part: Value): boolean => part.kind === 'unknown' && (!!memory.escaped || part.id > memory.id);
    m.trace.messaging.unsent.push({ send, madeAt: memory.site, isCertain: !parts.some(mayHold) });
  }
}

/** Call it before the message is copied, for a send that is known to use the structured clone. */
export function noteLosses(
  m: Machine,
  message: Value,
  lists: readonly Value[],
  moved: ReadonlySet<Memory>,
  send: Send,
): void {
  if (!m.strand.alive) return;
  m.trace.messaging.cloned.add(send);
  noteUncloneable(m, message, lists, send);
  if (moved.size > 0) noteUnsent(m, message, moved, send);
}

const isOutsideBuffer = ({ outsideName: name }: Unknown): boolean =>
  !!name && givesBuffer(name.origin, name.member) && !givenEncoding.has(name);

/** Remembers the copy of a `Buffer`, and returns it. */
export function noteIfBuffer(original: Value, copy: Value, send: Send | undefined): Value {
  const isBuffer =
    original.kind === 'view'
      ? original.type?.name === 'Buffer'
      : original.kind === 'unknown' && isOutsideBuffer(original);
  if (isBuffer && send && !formerBuffers.has(copy)) formerBuffers.set(copy, send);
  return copy;
}

const noteEncoding: Hooks['guessCall'] = (_, callee, { args }) => {
  const name = callee.kind === 'unknown' ? callee.outsideName : undefined;
  if (args.length > 1 && name?.member?.startsWith('readFile')) givenEncoding.add(name);
  return undefined;
};

function methodCalled(m: Machine, self: Value, name: string, site: Site): void {
  const send = formerBuffers.get(self);
  if (send && send.thread !== m.thread && isBufferMethod(name) && m.strand.alive)
    m.trace.messaging.typeUses.push({ ...m.now(site), send, use: 'Buffer method', name });
}

/** Each thread has classes of its own, so they are compared by their code. */
function instanceTested(m: Machine, object: HeapObject, type: HeapObject, site: Site): void {
  const copy = object.prototype ? undefined : m.trace.copies.findLast((each) => each.copy === object);
  if (copy?.original.kind !== 'object' || !m.strand.alive) return;
  if (prototypesOf(copy.original).some((prototype) => prototype.site === type.site))
    m.trace.messaging.typeUses.push({ ...m.now(site), send: copy.send, use: 'instanceof', name: '' });
}

export const cloneLosses: Model = { hooks: { guessCall: noteEncoding, methodCalled, instanceTested } };
