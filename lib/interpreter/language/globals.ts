import path from 'node:path';
import { GLOBAL_OBJECTS, PAGE_ONLY } from '../../platform/globals.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import { isWorker } from '../../trace/trace.js';
import { UNDEFINED, constant, createSlot, native, nextId } from '../../values/create.js';
import type { Scope, Slot, Value } from '../../values/value.js';
import { touch } from '../heap/touches.js';
import type { Machine } from '../machine.js';
import { requireFrom } from './modules.js';
import { outsideValue, setOutsideHandler } from './outside.js';
import { getProperty } from './properties.js';
import { readSlot } from './variables.js';

const slotsByName = new ScratchMap<Scope, { readonly size: number; readonly slots: Map<string, Slot> }>();

function namedSlots(scope: Scope): ReadonlyMap<string, Slot> {
  const known = slotsByName.get(scope);
  if (known?.size === scope.slots.size) return known.slots;
  const slots = new Map<string, Slot>();
  for (const [{ name }, slot] of scope.slots) if (!slots.has(name)) slots.set(name, slot);
  slotsByName.set(scope, { size: scope.slots.size, slots });
  return slots;
}

/** A top-level variable of a classic script that the thread has run. */
export function scriptSlot(m: Machine, name: string): Slot | undefined {
  for (const { scope } of m.thread.realm.scripts) {
    const slot = scope && namedSlots(scope).get(name);
    if (slot) return slot;
  }
  return m.thread.realm.globals.get(name);
}

/** A global whose meaning is known. */
export function knownGlobal(m: Machine, name: string, site: Site): Value | undefined {
  const { module } = m.strand.scope.context;
  if (PAGE_ONLY.has(name) && isWorker(m.thread)) return UNDEFINED;
  if (GLOBAL_OBJECTS.has(name)) return native('globalThis');
  switch (name) {
    case 'require':
      return requireFrom(m, module.source.path);
    case 'module':
      return module.record;
    case 'exports':
      return getProperty(m, module.record, constant('exports'), site);
    case '__filename':
      return constant(module.source.path);
    case '__dirname':
      return constant(path.dirname(module.source.path));
    default:
      return m.models.value(m, name, site);
  }
}

/** A name that the platform may have, such as that of a class, is set on the global object only as a polyfill. */
function globalSlot(name: string, value: Value): Slot {
  const mayBeStandard = name in globalThis || /^[A-Z][a-z]/.test(name) || name === 'location' || name === 'indexedDB';
  return createSlot(value, undefined, nextId(), undefined, undefined, mayBeStandard ? undefined : name);
}

/** Asking whether there is a document does not show that there is one, and nor does one that the program made. */
function needsPage(m: Machine, slot: Slot | undefined): boolean {
  const isPlatforms = !slot || (slot.value.kind === 'unknown' && slot.value.outsideName?.origin === 'document');
  return isPlatforms && m.thread.kind === 'main' && !m.strand.guard && m.testing === 0;
}

export function readGlobal(m: Machine, name: string, site: Site): Value {
  const slot = scriptSlot(m, name);
  if (name === 'document' && needsPage(m, slot)) m.trace.isPage = true;
  if (slot) return readSlot(m, slot, site);
  const known = knownGlobal(m, name, site);
  if (known) return known;
  const fresh = globalSlot(name, outsideValue(m, name));
  m.thread.realm.globals.set(name, fresh);
  return readSlot(m, fresh, site);
}

export function writeGlobal(m: Machine, name: string, value: Value, site: Site): void {
  if (name.startsWith('on') && m.models.hooks.setHandler(m, undefined, name.slice(2), value, site)) return;
  if (/^on[a-z]+$/.test(name)) return setOutsideHandler(m, name.slice(2), value, site);
  // A polyfill for something that is modelled does what the model does.
  if (m.models.value(m, name, site)) return;
  const slot = scriptSlot(m, name) ?? globalSlot(name, UNDEFINED);
  if (!slot.variable) m.thread.realm.globals.set(name, slot);
  if (slot.globalName) touch(m, slot, 'assign', site, undefined, value, slot.value);
  m.write(slot, value);
}
