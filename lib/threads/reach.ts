// Whether calling something could have to do with threads, told from what it can reach without following it.
import { THREAD_MARKER, modelledModule } from '../platform/modules.js';
import type { Variable } from '../program/ir.js';
import { textOf, type Site, type Source } from '../program/site.js';
import { itemsOf } from '../values/contents.js';
import { alternatives } from '../values/terms.js';
import type { Closure, HeapObject, Scope, Value } from '../values/value.js';
import type { Machine } from './machine.js';
import { importedValue } from './modules.js';
import { contentsOf } from './properties.js';

const THREAD_OBJECTS = new Set(['Worker', 'MessagePort', 'SharedWorker', 'Pool', 'Remote']);

/** In a file larger than this, most likely a bundle, each function must show for itself that it deals with threads. */
const BUNDLE_CHARACTERS = 40_000;

const marked = new WeakMap<Source | Site, boolean>();

export function hasMarker(code: Source | Site): boolean {
  if (!marked.has(code)) marked.set(code, THREAD_MARKER.test('text' in code ? code.text : textOf(code)));
  return marked.get(code) ?? false;
}

function dealsWithThreads(site: Site): boolean {
  return hasMarker(site.source) && (site.source.text.length < BUNDLE_CHARACTERS || hasMarker(site));
}

function outerValue(m: Machine, variable: Variable, { scope }: Closure): Value | undefined {
  const { module } = scope.context;
  if (variable.imported) {
    const file = m.files.resolveImport(variable.imported.specifier, module.source.path);
    return modelledModule(variable.imported.specifier) || (file && m.files.involvesThreads(file))
      ? importedValue(m, variable.imported, module, variable.owner)
      : undefined;
  }
  let owner: Scope | undefined = scope;
  while (owner && !owner.slots.has(variable)) owner = owner.parent;
  return owner?.slots.get(variable)?.value;
}

function partsOf(m: Machine, object: HeapObject): (Value | undefined)[] {
  const { closure } = object;
  const outer = closure ? [...(closure.code?.outer ?? []), ...(closure.fields?.outer ?? [])] : [];
  return [
    ...[object.prototype, object.base],
    ...[...object.props.values()].map(({ value }) => value),
    ...[...(object.accessors?.values() ?? [])].flatMap(({ get, set }) => [get, set]),
    ...itemsOf(contentsOf(m, object)),
    ...outer.map((variable) => closure && outerValue(m, variable, closure)),
  ];
}

/** `cleared` holds what is known not to reach threads, and gains what this search clears. */
export function reachesThreads(m: Machine, start: readonly Value[], cleared: Set<Value>): boolean {
  const seen = new Set(start.flatMap(alternatives));
  for (const value of seen) {
    if (value.kind === 'view' ? value.memory.shared : value.kind === 'memory' && value.shared) return true;
    if (value.kind === 'native' && THREAD_MARKER.test(`'${value.name.split('.')[0]}'`)) return true;
    if (value.kind !== 'object' || cleared.has(value)) continue;
    if (THREAD_OBJECTS.has(value.builtin) || value.lookUp || (value.closure && dealsWithThreads(value.site)))
      return true;
    for (const part of partsOf(m, value)) for (const each of part ? alternatives(part) : []) seen.add(each);
  }
  for (const value of seen) cleared.add(value);
  return false;
}
