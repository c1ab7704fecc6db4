import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Assignment, ImportedName, ModuleCode } from '../../program/ir.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import { createTask } from '../../trace/trace.js';
import { TRUE, UNDEFINED, constant, createScope, isNullish, native, unknown } from '../../values/create.js';
import { stringIn } from '../../values/text.js';
import type { HeapObject, ModuleInstance, Scope, Value } from '../../values/value.js';
import type { Machine } from '../machine.js';
import { statePer } from '../model.js';
import { Strand } from '../paths/strand.js';
import { isImmediate, resolved, resultOf, then } from '../tasks/promises.js';
import { runFunction, startAsync } from './calls.js';
import { getNamed } from './properties.js';
import type { Running } from './statements.js';
import { readSlot, slotOf } from './variables.js';

const codeOf = new ScratchMap<ModuleInstance, ModuleCode>();

/** The `export *` through which each name was found. An index file may have hundreds. */
const starSources = statePer<ModuleInstance, Map<string, string>>(() => new Map());

/** Runs a module's top level on the current thread, once. */
export function instantiate(m: Machine, code: ModuleCode, isScript = false): ModuleInstance {
  const { realm } = m.thread;
  const existing = realm.modules.get(code);
  if (existing) return existing;
  const { strand, watched, trial, task } = m;
  const { path: file } = code.source;
  // Such a module is run when it is first used. It really ran, to its end, before its importer began.
  const isLate =
    !isScript &&
    file !== m.thread.name &&
    !m.files.involvesThreads(file) &&
    !m.files.delaysWorker(file, m.thread.isWeb);
  if (isLate && task.kind !== 'start') m.task = createTask('start', m.thread, undefined, 0);
  // A module is run once for all paths, so what it writes is never undone.
  m.strand = new Strand(m.thread.startedAt?.guard);
  m.watched = m.trial = undefined;
  const exports = m.object(code.main);
  const module: ModuleInstance = {
    source: code.source,
    record: m.object(code.main, 'Object', { exports }),
    imported: new Map(),
    scope: undefined,
    evaluated: undefined,
    namespace: undefined,
  };
  const scope = createScope(undefined, { module, self: exports, args: [], callee: undefined });
  module.scope = m.strand.scope = scope;
  codeOf.set(module, code);
  realm.modules.set(code, module);
  if (isScript && !code.isEsm) realm.scripts.push(module);
  const running = runModule(m, code, scope, (strand.frame?.depth ?? 0) + 1);
  module.evaluated = isLate ? runWithoutWaiting(m, running) : startAsync(m, running, code.main, code.main);
  m.task = task;
  m.strand = strand;
  m.watched = watched;
  m.trial = trial;
  return module;
}

function runWithoutWaiting(m: Machine, running: Running<Value>): Value {
  let step = running.next();
  while (!step.done) step = running.next(resultOf(m, step.value.value));
  return UNDEFINED;
}

function* runModule(m: Machine, code: ModuleCode, scope: Scope, depth: number): Running<Value> {
  const frame = {
    code: code.main,
    caller: undefined,
    callSite: code.main,
    depth,
    start: ++m.position,
    constructs: false,
    isRepeat: false,
    isStatement: false,
    end: undefined,
  };
  m.strand.frame = frame;
  // Imports that have nothing to do with threads are run only if something of theirs is used, they bind nothing,
  // or they hold a worker up.
  for (const specifier of code.imports) {
    const isModelled = m.models.moduleName(specifier) ?? m.models.hooks.importValue(m, specifier, code.source.path);
    const file = isModelled ? undefined : m.files.resolveImport(specifier, code.source.path);
    const isForEffect = (each: string): boolean =>
      code.bareImports.has(specifier) && (m.files.involvesThreads(each) || m.files.isSmallScript(each));
    const isNeeded =
      file && (m.files.runsAtImport(file) || isForEffect(file) || m.files.delaysWorker(file, m.thread.isWeb));
    const imported = isNeeded ? loadModule(m, file, code.main)?.evaluated : undefined;
    if (imported && !isImmediate(imported)) yield { value: imported, site: code.main };
  }
  const result = yield* runFunction(m, { frame, scope, callee: UNDEFINED, args: [] });
  m.models.hooks.moduleEnded(m, code);
  return result;
}

export function loadModule(m: Machine, file: string, site: Site, isScript = false): ModuleInstance | undefined {
  const code = m.files.load(file);
  if (code instanceof Error) {
    m.trace.gaps.push({ reason: 'unreadable file', site, detail: `${file}: ${code.message}` });
    return undefined;
  }
  m.importing.push(site);
  const module = instantiate(m, code, isScript);
  m.importing.pop();
  return module;
}

/** What a specifier names: one of the project's modules, or a value that stands for something outside. */
function locate(m: Machine, specifier: string, from: string, site: Site): ModuleInstance | Value {
  const modelled = m.models.moduleName(specifier);
  if (modelled) return native(modelled);
  const file = m.files.resolveImport(specifier, from);
  const module = file ? loadModule(m, file, site) : undefined;
  if (module) return module;
  const { globals } = m.thread.realm;
  const key = `import ${specifier}`;
  if (!globals.has(key)) {
    const outside = unknown('input');
    outside.outsideName = { origin: specifier, member: undefined };
    globals.set(key, m.slot(outside, undefined));
  }
  return globals.get(key)?.value ?? UNDEFINED;
}

/** An import is looked up at each use of its name, so the modules that it has led to are remembered. */
function locateImport(m: Machine, specifier: string, importer: ModuleInstance, site: Site): ModuleInstance | Value {
  const target = importer.imported.get(specifier) ?? locate(m, specifier, importer.source.path, site);
  if (!('kind' in target)) importer.imported.set(specifier, target);
  return target;
}

export function importedValue(
  m: Machine,
  { specifier, name }: ImportedName,
  importer: ModuleInstance,
  site: Site,
  seen?: Set<string>,
): Value {
  const modelled = m.models.hooks.importValue(m, specifier, importer.source.path);
  if (modelled) return modelled;
  const target = locateImport(m, specifier, importer, site);
  if ('kind' in target) return name === '*' || name === 'default' ? target : getNamed(m, target, name, site);
  return name === '*' ? exportsOf(m, target, site) : (exportedValue(m, target, name, site, seen) ?? m.opaque());
}

export function exportedValue(
  m: Machine,
  module: ModuleInstance,
  name: string,
  site: Site,
  seen?: Set<string>,
): Value | undefined {
  const code = codeOf.get(module);
  if (!code?.isEsm) {
    const exports = getNamed(m, module.record, 'exports', site);
    const isWhole = name === 'default' && !(exports.kind === 'object' && exports.props.has('__esModule'));
    const value = isWhole ? exports : getNamed(m, exports, name, site);
    return isNullish(value) ? undefined : value;
  }
  const entry = code.exports.get(name);
  const slot = entry && !('specifier' in entry) && module.scope?.slots.get(entry);
  return slot ? readSlot(m, slot, site) : reexportedValue(m, module, code, name, site, seen ?? new Set());
}

function reexportedValue(
  m: Machine,
  module: ModuleInstance,
  code: ModuleCode,
  name: string,
  site: Site,
  seen: Set<string>,
): Value | undefined {
  const step = `${name} ${module.source.path}`;
  if (seen.has(step)) return undefined;
  seen.add(step);
  const entry = code.exports.get(name);
  if (entry && 'specifier' in entry) return importedValue(m, entry, module, site, seen);
  const known = starSources(module).get(name);
  for (const specifier of known ? [known] : name === 'default' ? [] : code.starExports) {
    const file = module.imported.has(specifier) ? undefined : m.files.resolveImport(specifier, module.source.path);
    if (file && !m.files.mayExport(file, name)) continue;
    const target = locateImport(m, specifier, module, site);
    const value = 'kind' in target ? undefined : exportedValue(m, target, name, site, seen);
    if (!value) continue;
    starSources(module).set(name, specifier);
    return value;
  }
  return undefined;
}

/** `module.exports`, or the namespace of an ES module. */
export function exportsOf(m: Machine, module: ModuleInstance, site: Site): Value {
  if (!codeOf.get(module)?.isEsm) return getNamed(m, module.record, 'exports', site);
  if (!module.namespace) {
    module.namespace = m.object(site, 'Object', { __esModule: TRUE });
    module.namespace.lookUp = (name) => exportedValue(m, module, name, site);
  }
  return module.namespace;
}

export function requireFrom(m: Machine, from: string): HeapObject {
  const { main: site } = codeOf.get(m.strand.scope.context.module) as ModuleCode;
  const file = from.startsWith('file:') ? fileURLToPath(from) : from;
  const resolve = native('require.resolve', ({ args }) => {
    const specifier = stringIn(args[0]);
    return specifier === undefined ? m.opaque() : constant(m.files.resolveImport(specifier, file) ?? specifier);
  });
  const isEntry = m.thread.name === file;
  const require = m.object(site, 'Function', {
    resolve,
    main: isEntry ? m.strand.scope.context.module.record : m.object(site),
  });
  require.base = native('require', ({ args, site: at }) => load(m, args[0], file, at));
  return require;
}

function load(m: Machine, specifier: Value | undefined, from: string, site: Site): Value {
  const name = stringIn(specifier);
  const target =
    name === undefined ? m.opaque() : (m.models.hooks.importValue(m, name, from) ?? locate(m, name, from, site));
  return 'kind' in target ? target : exportsOf(m, target, site);
}

/** Like an import, a `require` of a file that has nothing to do with threads is run only if its result is used. */
export function deferRequire(m: Machine, { target, value }: Assignment): boolean {
  if (value.kind !== 'call' || value.callee.kind !== 'global' || value.callee.name !== 'require') return false;
  const [argument] = value.args;
  const specifier = argument?.kind === 'literal' ? String(argument.value) : undefined;
  const from = value.source.path;
  const file = specifier && !m.models.moduleName(specifier) ? m.files.resolveImport(specifier, from) : undefined;
  if (!file || m.files.runsAtImport(file) || (target.kind === 'objectPattern' && target.rest)) return false;

  const entries = target.kind === 'objectPattern' ? target.entries : [{ key: undefined, target }];
  const bindings = entries.flatMap(({ key, target: each }) => {
    const slot = each.kind === 'variable' && each.variable.assignments.length === 0 && slotOf(m, each.variable);
    return slot && (!key || key.kind === 'literal') ? [{ slot, name: key && String(key.value) }] : [];
  });
  if (bindings.length < entries.length) return false;
  for (const { slot, name } of bindings) {
    slot.deferred = () => {
      const exports = load(m, constant(specifier), from, value);
      return name === undefined ? exports : getNamed(m, exports, name, value);
    };
  }
  return true;
}

export function importModule(m: Machine, specifier: Value, site: Site): Value {
  const from = m.strand.scope.context.module.source.path;
  const name = stringIn(specifier);
  const made = name === undefined ? undefined : m.models.hooks.importValue(m, name, from);
  if (made) return resolved(m, site, m.object(site, 'Object', { default: made }));
  const wait = { ...m.now(site), end: Infinity };
  m.trace.messaging.passedWaits.push(wait);
  const target = name === undefined ? m.opaque() : locate(m, name, from, site);
  wait.end = m.position;
  if ('kind' in target) return resolved(m, site, target);
  const { evaluated = UNDEFINED } = target;
  const exports = (): Value => exportsOf(m, target, site);
  return isImmediate(evaluated) ? resolved(m, site, exports()) : then(m, evaluated, site, exports);
}

export function importMeta(m: Machine, site: Site): Value {
  const file = m.strand.scope.context.module.source.path;
  const url = pathToFileURL(file).href;
  const resolve = native('import.meta.resolve', ({ args }) => {
    const target = m.files.resolveImport(stringIn(args[0]) ?? '', file);
    if (target) return constant(pathToFileURL(target).href);
    // The file need not exist: it may be one that is still to be built.
    const specifier = stringIn(args[0]);
    return specifier?.startsWith('.') ? constant(new URL(specifier, url).href) : m.opaque();
  });
  const meta = m.object(site, 'Object', {
    url: constant(url),
    filename: constant(file),
    dirname: constant(path.dirname(file)),
    resolve,
  });
  meta.open = true;
  return meta;
}
