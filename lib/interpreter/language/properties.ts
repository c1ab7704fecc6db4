import { disarmsBySetting } from '../../platform/handlers.js';
import type { Site } from '../../program/site.js';
import { itemAt, itemsOf, listOf, withItem, withMore } from '../../values/contents.js';
import { FALSE, TRUE, UNDEFINED, constant, isNullish, numberIn, unknown } from '../../values/create.js';
import { dispatch } from '../../values/tables.js';
import { alternatives, anyOf, identical, isReference, mapChoice } from '../../values/terms.js';
import { stringIn } from '../../values/text.js';
import type { Accessor, HeapObject, Key, Slot, Value } from '../../values/value.js';
import { elementOwner, memoryProperty, noteIndex, noteLateUse, readElement, writeElement } from '../heap/memory.js';
import {
  changeContents,
  contentsOf,
  getOfUnknown,
  isIndex,
  keyOf,
  ownNames,
  ownSlot,
  setPrototype,
} from '../heap/objects.js';
import { touch, withProvenance } from '../heap/touches.js';
import { DEPTHS } from '../limits.js';
import type { Machine } from '../machine.js';
import { forEachAlternative } from '../paths/branch.js';
import { disarm } from '../tasks/handlers.js';
import { builtinMember } from './builtins.js';
import { call, isFunction } from './calls.js';
import { prototypeOf } from './classes.js';
import { writeGlobal } from './globals.js';
import { outsideValue, setOutsideHandler } from './outside.js';

export function getProperty(m: Machine, target: Value, key: Value, site: Site, receiver?: Value): Value {
  if (target.kind === 'object' && key.kind === 'constant' && typeof key.value === 'string')
    return getOfObject(m, target, key, site, receiver ?? target);
  const owner = isIndex(key) ? elementOwner(m, target, site) : undefined;
  if (owner) return forEachAlternative(m, owner, site, (view) => readElement(m, view, key, site));
  const name = keyOf(key);
  if (name === undefined) noteIndex(m, key);
  switch (target.kind) {
    case 'choice':
      return forEachAlternative(m, target, site, (each) => getProperty(m, each, key, site, receiver));
    case 'object':
      if (key.kind === 'choice' && !target.elements)
        return mapChoice(key, (each) => getProperty(m, target, each, site));
      return getOfObject(m, target, key, site, receiver ?? target);
    case 'unknown':
      if (name === 'length' || name === 'byteLength') noteLateUse(m, target, name, site);
      return name === undefined ? unknown('varying', [target, key]) : getOfUnknown(m, target, name);
    case 'view':
    case 'memory':
      return typeof name === 'string' ? memoryProperty(m, target, name, site) : m.opaque();
    case 'native':
      if (typeof name !== 'string') return m.opaque();
      return builtinMember(m, target, name, site) ?? outsideValue(m, target.name, name);
    default: {
      const text = name === 'length' ? stringIn(target) : undefined;
      if (text !== undefined) return constant(text.length);
      return isNullish(target) ? UNDEFINED : m.opaque([target, key]);
    }
  }
}

export function getNamed(m: Machine, target: Value | undefined, name: string, site: Site): Value {
  return target ? getProperty(m, target, constant(name), site) : UNDEFINED;
}

function getOfObject(m: Machine, object: HeapObject, key: Value, site: Site, receiver: Value): Value {
  if (object.traps) return object.traps.get(key, site);
  const name = keyOf(key);
  if (name === '__proto__') return object.prototype ?? m.opaque();
  if (object.elements && (isIndex(key) || name === 'length' || name === 'size')) {
    const contents = contentsOf(m, object);
    touch(m, object, 'read', site);
    return isIndex(key) ? itemAt(contents, key) : contents.length;
  }
  if (!object.closure || object.closure.fields) touch(m, object, 'read', site, name);
  if (name === undefined) {
    const entries = [...object.props].map(
      ([each, slot]) => [typeof each === 'string' ? constant(each) : each, m.read(slot)] as const,
    );
    return (
      (object.open ? undefined : dispatch(entries, key)) ??
      anyOf(
        entries.map(([, value]) => value),
        [key],
      )
    );
  }
  const value = lookUp(m, object, name, site, receiver);
  // A getter only passes on what it found.
  return !isNullish(value) || accessorOf(object, name) ? value : withProvenance(m, value, object, site, name);
}

function lookUp(m: Machine, object: HeapObject, name: Key, site: Site, receiver: Value): Value {
  let holder: Value | undefined = object;
  for (let depth = 0; holder?.kind === 'object' && depth < DEPTHS.prototypes; holder = holder.prototype, depth++) {
    const slot = holder.props.get(name);
    if (slot) return m.read(slot);
    const accessor = holder.accessors?.get(name);
    if (accessor) return accessor.get ? call(m, accessor.get, receiver, [], site) : UNDEFINED;
    const found = typeof name === 'string' ? holder.lookUp?.(name) : undefined;
    if (found) return found;
  }
  if (name === 'prototype' && object.closure) return prototypeOf(m, object);
  if (object.base && object.builtin !== 'Function')
    return getProperty(m, object.base, typeof name === 'string' ? constant(name) : name, site);
  const method = typeof name === 'string' ? m.models.methodOf(object, name) : undefined;
  if (method) return method;
  if (holder?.kind === 'native' && typeof name === 'string') return builtinMember(m, holder, name, site) ?? m.opaque();
  if (holder?.kind !== 'unknown' && !object.open && !object.escaped && !object.closure && object.builtin === 'Object')
    return UNDEFINED;
  if (object.elements) return UNDEFINED;
  const value = m.opaque();
  m.define(object, name, value);
  return value;
}

export function hasProperty(m: Machine, object: Value, key: Value): Value {
  const name = keyOf(key);
  if (object.kind !== 'object' || name === undefined || object.elements) return m.opaque([object, key]);
  const slot = object.props.get(name);
  if (slot) return alternatives(m.read(slot)).some(isNullish) ? m.opaque() : TRUE;
  return object.open || object.escaped || object.prototype || object.accessors ? m.opaque() : FALSE;
}

export function setProperty(m: Machine, target: Value, key: Value, value: Value, site: Site): void {
  const owner = isIndex(key) && !isReference(value) ? elementOwner(m, target, site) : undefined;
  const name = keyOf(key);
  forEachAlternative(m, owner ?? target, site, (each) => {
    const isControl = m.task.run && each.kind === 'unknown' && typeof name === 'string' && disarmsBySetting(name);
    if (isControl && !identical(value, FALSE) && !isFunction(value)) disarm(m);
    if (owner) writeElement(m, each, key, value, site);
    else if (each.kind === 'object') setOfObject(m, each, key, value, site);
    else if (each.kind === 'native' && each.name === 'globalThis' && typeof name === 'string')
      writeGlobal(m, name, value, site);
    else if (typeof name === 'string' && /^on[a-z]+$/.test(name)) setOutsideHandler(m, name.slice(2), value, site);
    else if (each.kind === 'unknown' && name !== undefined) {
      const holder = each.alias?.kind === 'unknown' ? each.alias : each;
      getOfUnknown(m, holder, name);
      const slot = holder.props?.get(name) as Slot;
      touch(m, slot, 'assign', site, name, value, slot.value);
      m.write(slot, value);
    }
    return UNDEFINED;
  });
}

function setOfObject(m: Machine, object: HeapObject, key: Value, value: Value, site: Site): void {
  if (object.traps) return object.traps.set(key, value, site);
  const name = keyOf(key);
  if (name === '__proto__') return setPrototype(object, value);
  if (object.elements && (isIndex(key) || name === 'length')) return setElement(m, object, key, value, site);
  const event = typeof name === 'string' && name.startsWith('on') ? name.slice(2) : undefined;
  if (event !== undefined && m.models.hooks.setHandler(m, object, event, value, site)) return;
  if (name === undefined) {
    touch(m, object, 'add', site, undefined, value);
    object.open = true;
    if (isReference(value)) m.define(object, `?${object.props.size}`, value);
    return;
  }
  const setter = accessorOf(object, name);
  if (setter) return void (setter.set && call(m, setter.set, object, [value], site));
  touch(m, object, 'assign', site, name, value, object.props.get(name)?.value);
  m.write(ownSlot(m, object, name), value);
}

function accessorOf(object: HeapObject, name: Key): Accessor | undefined {
  let holder: Value | undefined = object;
  for (
    let depth = 0;
    holder?.kind === 'object' && !holder.props.has(name) && depth < DEPTHS.prototypes;
    holder = holder.prototype, depth++
  ) {
    const accessor = holder.accessors?.get(name);
    if (accessor) return accessor;
  }
  return undefined;
}

function setElement(m: Machine, array: HeapObject, key: Value, value: Value, site: Site): void {
  const contents = contentsOf(m, array);
  if (isIndex(key)) return changeContents(m, array, 'add', withItem(contents, key, value), site, value);
  const length = numberIn(value);
  const cut = length === undefined ? withMore(contents, m.opaque()) : listOf(itemsOf(contents).slice(0, length));
  changeContents(m, array, length === 0 ? 'clear' : 'remove', cut, site);
}

export function deleteProperty(m: Machine, target: Value, key: Value, site: Site): void {
  const name = keyOf(key);
  if (target.kind !== 'object') return;
  touch(m, target, 'remove', site, name);
  const slot = name === undefined ? undefined : target.props.get(name);
  if (slot) m.write(slot, UNDEFINED);
}

export function copyProperties(
  m: Machine,
  from: Value,
  into: HeapObject,
  site: Site,
  except?: ReadonlySet<Key | undefined>,
): void {
  const sources = alternatives(m.strand.narrow(from));
  const objects = sources.filter((each) => each.kind === 'object');
  if (sources.some((each) => each.kind === 'unknown') || objects.some(({ open, lookUp }) => open ?? lookUp))
    into.open = true;
  for (const name of new Set(objects.flatMap((object) => [...ownNames(object), ...(object.accessors?.keys() ?? [])]))) {
    if (!except?.has(name) && typeof name === 'string') m.define(into, name, getNamed(m, from, name, site));
  }
}
