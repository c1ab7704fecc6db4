// The models that the interpreter was given, indexed by name. It holds nothing of any one program.
import type { Site } from '../program/site.js';
import { native } from '../values/create.js';
import type { HeapObject, Memory, Native, Value, View } from '../values/value.js';
import type { Machine } from './machine.js';
import type { Builtin, Getter, Hooks, Model } from './model.js';

function firstAnswer<Args extends unknown[], Answer>(
  hooks: readonly ((...args: Args) => Answer | undefined)[],
): (...args: Args) => Answer | undefined {
  return (...args) => {
    for (let at = 0; at < hooks.length; at++) {
      const answer = hooks[at]?.(...args);
      if (answer) return answer;
    }
    return undefined;
  };
}

function tellAll<Args extends unknown[]>(hooks: readonly ((...args: Args) => void)[]): (...args: Args) => void {
  return (...args) => {
    for (let at = 0; at < hooks.length; at++) hooks[at]?.(...args);
  };
}

function combineHooks(models: readonly Model[]): Hooks {
  const all = <Name extends keyof Hooks>(name: Name): Hooks[Name][] =>
    models.map(({ hooks }) => hooks?.[name]).filter((hook): hook is Hooks[Name] => hook !== undefined);
  return {
    importValue: firstAnswer(all('importValue')),
    iterate: firstAnswer(all('iterate')),
    setHandler: firstAnswer(all('setHandler')),
    guessMethod: firstAnswer(all('guessMethod')),
    guessCall: firstAnswer(all('guessCall')),
    decorated: tellAll(all('decorated')),
    awaited: tellAll(all('awaited')),
    methodCalled: tellAll(all('methodCalled')),
    instanceTested: tellAll(all('instanceTested')),
    escaped: tellAll(all('escaped')),
    moduleEnded: tellAll(all('moduleEnded')),
    idle: tellAll(all('idle')),
  };
}

function merge<Entry>(tables: readonly (Readonly<Record<string, Entry>> | undefined)[]): Map<string, Entry> {
  const merged = new Map<string, Entry>();
  for (const [name, entry] of tables.flatMap((table) => Object.entries(table ?? {}))) {
    if (merged.has(name)) throw new Error(`Two models define ${name}`);
    merged.set(name, entry);
  }
  return merged;
}

export class Catalogue {
  readonly functions: ReadonlyMap<string, Builtin>;
  readonly modules: ReadonlySet<string>;
  readonly hooks: Hooks;
  readonly #getters: ReadonlyMap<string, Getter>;
  readonly #parents: ReadonlyMap<string, string>;
  readonly #specifiers: NonNullable<Model['specifiers']>;
  /** Every name, and every start of a dotted name. */
  readonly #natives = new Map<string, Native>();
  /** By the method's name, and then by its class. */
  readonly #methods = new Map<string, Map<string, Native>>();

  constructor(models: readonly Model[]) {
    this.functions = merge(models.map(({ functions }) => functions));
    this.modules = new Set(models.flatMap(({ modules }) => modules ?? []));
    this.hooks = combineHooks(models);
    this.#getters = merge(models.map(({ getters }) => getters));
    this.#parents = merge(models.map(({ parents }) => parents));
    this.#specifiers = models.flatMap(({ specifiers }) => specifiers ?? []);
    for (const name of [...this.functions.keys(), ...this.#getters.keys()]) this.#index(name);
  }

  #index(name: string): void {
    for (let end = name.length; end > 0; end = name.lastIndexOf('.', end - 1))
      this.#natives.set(name.slice(0, end), native(name.slice(0, end)));
    const [owner, method] = name.split('#');
    if (owner && method) this.#methods.set(method, (this.#methods.get(method) ?? new Map()).set(owner, native(name)));
  }

  /** The name under which an imported module is modelled, if it is. */
  moduleName(specifier: string): string | undefined {
    const name = specifier.replace(/^node:/, '');
    return this.modules.has(name) ? name : this.#specifiers.find(([pattern]) => pattern.test(name))?.[1];
  }

  /** What a global, or a dotted path from a global or a module, stands for. */
  value(m: Machine, name: string, site: Site): Value | undefined {
    return this.modules.has(name) ? undefined : (this.#getters.get(name)?.(m, site) ?? this.#natives.get(name));
  }

  /** The methods of one name, by their class. */
  methodsNamed(name: string): ReadonlyMap<string, Native> | undefined {
    return this.#methods.get(name);
  }

  methodOf(owner: HeapObject | View | Memory, name: string): Native | undefined {
    const byClass = this.#methods.get(name);
    if (!byClass) return undefined;
    if (owner.kind !== 'object') return byClass.get(owner.kind === 'view' ? 'View' : 'Memory');
    return byClass.get(owner.builtin) ?? byClass.get(this.#parents.get(owner.builtin) ?? '') ?? byClass.get('Object');
  }
}
