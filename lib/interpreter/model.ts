// All that the interpreter knows of an API comes from a `Model`. Models act through the operations of `api.ts`.
import type { ClassCode, ModuleCode } from '../program/ir.js';
import { remembered } from '../program/scratch.js';
import type { Site } from '../program/site.js';
import type { HeapObject, Invocation, Sequence, Value } from '../values/value.js';
import type { LiveThread, Machine } from './machine.js';

/** Every part is optional, and most models have only `functions`. */
export interface Model {
  /**
   * What calls do, with or without `new`. A name is a global or a module with its dotted path (`path.join`), any
   * member of one (`console.*`), or a method of the objects made with `m.object(site, 'Class')` (`Class#method`).
   */
  readonly functions?: Builtins;
  /** Values that are worked out when they are read, named as functions are. */
  readonly getters?: Getters;
  /** The names that must be imported, and mean nothing as globals. */
  readonly modules?: readonly string[];
  /** Further specifiers, without `node:`, each with the name that importing it gives. */
  readonly specifiers?: readonly (readonly [specifier: RegExp, name: string])[];
  /** For a class, the class whose methods it also has. */
  readonly parents?: Readonly<Record<string, string>>;
  /** For what a program does with an API other than call it or read it. */
  readonly hooks?: Partial<Hooks>;
}

export type Builtin = (m: Machine, call: Invocation) => Value;
export type Builtins = Record<string, Builtin>;

export type Getter = (m: Machine, site: Site) => Value;
export type Getters = Record<string, Getter>;

/** A hook with a result is a question, which the first model to answer settles. The others are told to every model. */
export interface Hooks {
  /** What an import gives, where its specifier asks a bundler for something other than the module. */
  importValue(m: Machine, specifier: string, from: string): Value | undefined;
  /** What a loop or a spread finds in an object that has no elements. */
  iterate(m: Machine, object: HeapObject, site: Site): Sequence | undefined;
  /** Takes an assignment to `on<event>` of an object, or with none of the global scope. */
  setHandler(m: Machine, target: HeapObject | undefined, event: string, handler: Value, site: Site): true | undefined;
  /** What a method does that was not found on its receiver, going by its name and arguments. */
  guessMethod(m: Machine, name: string, call: Invocation): Value | undefined;
  /** What a call of code that the analysis cannot see does, going by its name or by the user's settings. */
  guessCall(m: Machine, callee: Value, call: Invocation): Value | undefined;
  /** A class with a decorator has been defined. */
  decorated(m: Machine, type: HeapObject, code: ClassCode): void;
  /** An object is the operand of `await`. */
  awaited(m: Machine, object: HeapObject, site: Site): void;
  /** A method is about to be called on a view, or on something unknown. */
  methodCalled(m: Machine, self: Value, name: string, site: Site): void;
  /** An object is tested against one of the program's classes with `instanceof`. */
  instanceTested(m: Machine, object: HeapObject, type: HeapObject, site: Site): void;
  /** An object is given to code that the analysis cannot see. */
  escaped(m: Machine, object: HeapObject): void;
  /** A module's top level has run to its end. */
  moduleEnded(m: Machine, code: ModuleCode): void;
  /** The program has nothing left to do by itself. `runOn` plays what could still reach a thread from outside. */
  idle(m: Machine, runOn: (thread: LiveThread, action: () => void) => void): void;
}

/** One function under several names. */
export function named(prefix: string, names: readonly string[], builtin: Builtin): Builtins {
  return Object.fromEntries(names.map((name) => [prefix + name, builtin]));
}

/** State that a model keeps for each machine, thread or object, made when it is first asked for. */
export function statePer<Owner extends object, State>(create: () => State): (owner: Owner) => State {
  return remembered<Owner, [], State>(create);
}
