import type { Site } from '../../program/site.js';
import { constant, invocationOf, native } from '../../values/create.js';
import type { HeapObject, Invocation, Memory, Native, Value, View } from '../../values/value.js';
import { readGlobal } from '../globals.js';
import type { Machine } from '../machine.js';
import { assumedView, noteLateUse } from '../memory.js';
import { callOutside, outsideValue } from '../outside.js';
import { arrayBuiltins } from './arrays.js';
import { atomicsBuiltins } from './atomics.js';
import type { Builtin, Getters } from './builtin.js';
import { collectionBuiltins } from './collections.js';
import { comlinkBuiltins } from './comlink.js';
import { eventBuiltins } from './events.js';
import { ITERATING_METHODS, iterationBuiltins } from './iteration.js';
import { languageBuiltins, languageGetters } from './language.js';
import { messagingBuiltins, messagingGetters } from './messaging.js';
import { objectBuiltins } from './objects.js';
import { pathBuiltins } from './paths.js';
import { poolBuiltins, poolGetters } from './pools.js';
import { promiseBuiltins } from './promises.js';
import { reactBuiltins } from './react.js';
import { timerBuiltins } from './timers.js';
import { viewBuiltins, viewGetters } from './views.js';
import { webLockBuiltins } from './web-locks.js';
import { workletBuiltins } from './worklets.js';

interface Tables {
  readonly functions: ReadonlyMap<string, Builtin>;
  readonly getters: ReadonlyMap<string, Getters[string]>;
  /** Every name, and every start of a dotted name. */
  readonly names: ReadonlySet<string>;
}

let tables: Tables | undefined;

function allTables(): Tables {
  if (tables) return tables;
  const groups = [
    ...[arrayBuiltins, atomicsBuiltins, collectionBuiltins, comlinkBuiltins, eventBuiltins, iterationBuiltins],
    ...[languageBuiltins, messagingBuiltins, objectBuiltins, pathBuiltins, poolBuiltins, promiseBuiltins],
    ...[reactBuiltins, timerBuiltins, viewBuiltins, webLockBuiltins, workletBuiltins],
  ];
  const functions = new Map(groups.flatMap((group) => Object.entries(group())));
  const getters = new Map(
    [languageGetters, messagingGetters, poolGetters, viewGetters].flatMap((group) => Object.entries(group())),
  );
  const starts = (name: string): string[] => name.split('.').map((_, at, parts) => parts.slice(0, at + 1).join('.'));
  return (tables = { functions, getters, names: new Set([...functions.keys(), ...getters.keys()].flatMap(starts)) });
}

/** These are modules, so as globals they mean nothing. */
const NOT_GLOBAL =
  /^(path|url|events|util|fs|timers|module|assert|worker_threads|piscina|tinypool|workerpool|comlink|react)$/;

export function builtinValue(m: Machine, name: string, site: Site): Value | undefined {
  if (NOT_GLOBAL.test(name)) return undefined;
  if (name === 'Comlink') return native('comlink');
  const { getters, names } = allTables();
  return getters.get(name)?.(m, site) ?? (names.has(name) ? native(name) : undefined);
}

export function builtinMember(m: Machine, owner: Native, key: string, site: Site): Value | undefined {
  if (owner.name === 'globalThis') return readGlobal(m, key, site);
  if (key === 'default' && NOT_GLOBAL.test(owner.name)) return owner;
  if (key === 'name') return constant(owner.name);
  const { functions } = allTables();
  const found = builtinValue(m, `${owner.name}.${key}`, site);
  if (found) return found;
  if (functions.has(`${owner.name}.*`)) return native(`${owner.name}.*`);
  if (key === 'prototype') return native(`${owner.name}.prototype`);
  const method = owner.name.endsWith('.prototype')
    ? `${owner.name.slice(0, -'.prototype'.length)}#${key}`
    : `Function#${key}`;
  return functions.has(method) ? native(method) : undefined;
}

/** The name of the built-in method that a value has under this key. */
export function builtinMethod(owner: HeapObject | View | Memory, key: string): string | undefined {
  const { functions } = allTables();
  const classes = owner.kind === 'object' ? [owner.builtin, 'Object'] : owner.kind === 'view' ? ['View'] : ['Memory'];
  if (owner.kind === 'object' && owner.builtin === 'Worker') classes.push('MessagePort');
  return classes.map((name) => `${name}#${key}`).find((name) => functions.has(name));
}

export function callBuiltin(m: Machine, callee: Native, call: Invocation): Value {
  if (callee.run) return callee.run(call);
  const builtin = allTables().functions.get(callee.name);
  if (!builtin) return callOutside(m, outsideValue(m, callee.name), call);
  const inherits =
    call.self.kind === 'object' &&
    call.self.base &&
    callee.name.includes('#') &&
    !/^(Object|Function)#/.test(callee.name);
  return builtin(
    m,
    inherits && call.self.kind === 'object' && call.self.base
      ? invocationOf(call.self.base, call.args, call.site, call.constructs)
      : call,
  );
}

/** A method of something unknown, or of a string, whose name and arguments show what it must be. */
export function callLooseMethod(m: Machine, name: string, call: Invocation): Value | undefined {
  const { functions } = allTables();
  const { self, args, site } = call;
  const run = (builtin: string, on = self): Value | undefined =>
    functions.get(builtin)?.(m, invocationOf(on, args, site));
  if (self.kind === 'constant' || self.kind === 'text' || self.kind === 'operation')
    return run(`String#${name}`) ?? m.opaque([self, ...args]);
  if (self.kind === 'view' || self.kind === 'memory') return m.opaque(args);
  if (self.kind === 'object') return run(`Emitter#${name}`);
  if (self.kind !== 'unknown') return undefined;
  if (functions.has(`View#${name}`)) noteLateUse(m, self, 'method', site);
  const buffer = (self.alias?.kind === 'unknown' ? self.alias : self).props?.get('buffer')?.value;
  const isView = name === 'subarray' || (buffer?.kind === 'unknown' && buffer.memory?.shared);
  if (isView && functions.has(`View#${name}`) && !self.wraps) return run(`View#${name}`, assumedView(m, self, site));
  const takesFunction = args[0]?.kind === 'object' && !!args[0].closure;
  if (takesFunction && ITERATING_METHODS.includes(name)) return run(`Array#${name}`);
  if (name === 'then' || name === 'catch' || name === 'finally') return run(`Promise#${name}`);
  if (name === 'copy' && args[0]?.kind === 'view') return run('View#copy');
  return name === 'postMessage' ? run('MessagePort#postMessage') : run(`Unknown#${name}`);
}
