// Exports that start workers, send or take a lock, and that nothing in the project calls, are called here on behalf of
// their users: on the main thread, with unknown arguments. Other uses of shared memory are left to their protocol.
import { Crossings, isCalledOnThis } from '../../flow/crossings.js';
import type { FunctionCode, ModuleCode } from '../../program/ir.js';
import type { Site } from '../../program/site.js';
import { itemsOf } from '../../values/contents.js';
import { UNDEFINED, nextId, unknown } from '../../values/create.js';
import { alternatives, choose } from '../../values/terms.js';
import type { HeapObject, Slot, Value } from '../../values/value.js';
import { contentsOf } from '../heap/objects.js';
import { call, createClosure } from '../language/calls.js';
import { construct } from '../language/classes.js';
import { EXPORTS } from '../limits.js';
import type { LiveThread, Machine } from '../machine.js';
import { runToCompletion, whenSettled } from '../tasks/promises.js';
import { exportedValues, isClass, membersOf, type Entry } from './entries.js';
import { classOf, startersIn, waysInto } from './unreached.js';

/** How a value was come by. It `isLive` if the call that gave it started workers. */
interface Context {
  readonly thread: LiveThread;
  readonly depth: number;
  readonly isLive: boolean;
}

function formOf({ callee, self }: Entry): { isMethod: boolean; constructs: boolean } {
  const isMethod = self.kind === 'object' && !!self.prototype;
  return { isMethod, constructs: isClass(callee) || (!isMethod && callee.props.has('prototype')) };
}

export class ExportUser {
  readonly #tried = new Map<Site, number>();
  readonly #seen = new Set<Value>();
  readonly #main: LiveThread;
  readonly #modules: readonly ModuleCode[];
  /** The workers that the program's top level started. */
  readonly #standing: number;
  #crossings: Crossings | undefined;

  constructor(private readonly m: Machine) {
    this.#main = m.trace.threads[0] as LiveThread;
    this.#modules = [...this.#main.realm.modules.keys()];
    this.#standing = m.trace.threads.length;
  }

  useAll(entry: ModuleCode): void {
    const { m } = this;
    const thread = this.#main;
    const module = thread.realm.modules.get(entry);
    const isApplication = (m.trace.isApplication = this.#standing > 1);
    m.thriftyFrom = m.counts.steps + EXPORTS.thoroughSteps;
    m.scheduler.holdsExits = true;
    const values = (module && this.#on(thread, () => exportedValues(m, entry, module))) ?? [];
    // A factory makes an object that is wired up, where a constructor has only unknown arguments.
    for (const value of [...values.filter((each) => !isClass(each)), ...values.filter(isClass)]) {
      const isClassInUse = value.kind === 'object' && value.closure?.fields && m.constructed.has(value.closure.fields);
      if (!(isClassInUse && isApplication)) this.#use(value, { thread, depth: 0, isLive: false });
    }
    this.#useScriptNames();
    m.models.hooks.idle(m, (on, action) => this.#on(on, action));
    this.#reachStarts(entry, isApplication);
    m.scheduler.holdsExits = false;
    runToCompletion(m);
  }

  #on<Result>(thread: LiveThread, action: () => Result): Result | undefined {
    let result: Result | undefined;
    this.m.strand.alive = true;
    this.m.scheduler.reopenEndedThreads();
    this.m.scheduler.schedule({
      kind: 'export',
      lane: 'microtask',
      thread,
      guard: undefined,
      run: () => (result = action()),
    });
    runToCompletion(this.m);
    return result;
  }

  #use(value: Value, context: Context): void {
    for (const object of alternatives(value)) {
      if (object.kind !== 'object' || this.#seen.has(object) || context.depth > EXPORTS.depth) continue;
      this.#seen.add(object);
      if (object.closure) this.#enter({ callee: object, self: UNDEFINED, name: '' }, context);
      for (const item of itemsOf(contentsOf(this.m, object))) this.#use(item, context);
      const members = membersOf(object);
      const inner = members.filter((each) => this.#isInner(each));
      for (const entry of members) if (!inner.includes(entry)) this.#enter(entry, context);
      for (const entry of inner) if (!this.#hasRun(entry.callee)) this.#enter(entry, context);
      if (object.prototype || object.builtin !== 'Object') continue;
      for (const { value: part } of object.props.values())
        if (part.kind === 'object' && (!part.closure || part.closure.fields)) this.#use(part, context);
    }
  }

  #isInner({ name, callee }: Entry): boolean {
    const module = this.#modules.find(({ source }) => source === callee.site.source);
    return !!module && this.m.files.involvesThreads(module.source.path) && isCalledOnThis(name, module);
  }

  #hasRun({ closure }: HeapObject): boolean {
    return !!closure?.code && this.m.executed.has(closure.code);
  }

  /** A class crosses if any of its methods does. */
  #crosses(callee: HeapObject): boolean {
    const modules = (): ModuleCode[] => this.#modules.filter(({ source }) => this.m.files.involvesThreads(source.path));
    const crossings = (this.#crossings ??= new Crossings(modules(), this.#standing > 1));
    const prototype = callee.props.get('prototype')?.value;
    const methods = prototype?.kind === 'object' ? membersOf(prototype).map((each) => each.callee) : [];
    const parent = isClass(callee) && callee.prototype?.kind === 'object' ? callee.prototype : undefined;
    return (
      [callee, ...methods].some(({ closure }) => crossings.has(closure?.code) || crossings.has(closure?.fields)) ||
      (!!parent && (!parent.closure || this.#crosses(parent)))
    );
  }

  #isWorthEntering({ callee }: Entry, isFunctionCall: boolean, { depth, isLive }: Context): boolean {
    const { m } = this;
    const { path } = callee.site.source;
    if (m.counts.steps > EXPORTS.steps || !m.files.involvesThreads(path)) return false;
    if ((this.#tried.get(callee.site) ?? 0) >= EXPORTS.callsEach) return false;
    if (depth === 0 && isFunctionCall && this.#hasRun(callee)) return false;
    // Another file that deals with threads is a program of its own.
    if (depth === 0 && !isLive && path !== this.#main.name && m.files.hasMarker(path)) return false;
    return isLive || this.#crosses(callee);
  }

  #enter(entry: Entry, context: Context): void {
    const { isMethod, constructs } = formOf(entry);
    if (this.#isWorthEntering(entry, !constructs && !isMethod, context)) this.#try(entry, context);
  }

  #try(entry: Entry, { thread, depth, isLive }: Context): void {
    const { m } = this;
    const { callee, self } = entry;
    const code = callee.closure?.code;
    const { isMethod, constructs } = formOf(entry);
    this.#tried.set(callee.site, (this.#tried.get(callee.site) ?? 0) + 1);

    // What the library's own calls of a method have cost is not held against its user's.
    if (code) thread.realm.summaries.get(code)?.renewBudget();
    const before = { threads: m.trace.threads.length, id: nextId() };
    m.allowance = m.counts.steps + EXPORTS.stepsEach;
    const changed = (m.trial = new Map<Slot, Value>());
    const changedLater = new Map<Slot, Value>();
    let result: Value = UNDEFINED;
    const keep = (value: Value): void => void (result = value);
    this.#on(thread, () => {
      this.#awaitEarlierCalls(isLive);
      const args = code?.parameters.map(() => unknown(constructs ? 'input' : 'varying')) ?? [];
      keep(constructs ? construct(m, callee, args, callee.site) : call(m, callee, self, args, callee.site));
      if (alternatives(result).some((each) => each.kind === 'object' && each.builtin === 'Promise'))
        whenSettled(m, result, callee.site, keep);
      m.trial = changedLater;
    });
    m.trial = undefined;
    m.allowance = Infinity;
    thread.holds.clear();
    // The next call may come before or after the tasks that this one set going.
    for (const [slot, previous] of changedLater) {
      if (!changed.has(slot)) changed.set(slot, previous);
      if (slot.value.kind === 'constant' && previous.kind === 'constant')
        slot.value = choose(unknown('varying'), slot.value, previous);
    }
    const goesOn = isLive || m.trace.threads.length > before.threads;
    const isAnotherOfItself =
      isMethod &&
      self.kind === 'object' &&
      alternatives(result).some((each) => each.kind === 'object' && each.prototype === self.prototype);
    if (!isAnotherOfItself) this.#use(result, { thread, depth: depth + 1, isLive: goesOn });
    // A user may or may not have made this call before the next.
    for (const [slot, previous] of changed) {
      if (slot.id > before.id || slot.value.kind === 'contents') continue;
      slot.value = goesOn ? choose(unknown('varying'), slot.value, previous) : previous;
    }
  }

  /** Nothing shows that a user makes one call while the workers of another are busy. */
  #awaitEarlierCalls(isLive: boolean): void {
    const { m } = this;
    if (isLive) return m.scheduler.orderAfterAll();
    const position = ++m.position;
    for (const thread of m.trace.threads.slice(this.#standing)) m.scheduler.order({ thread, position }, 'join');
  }

  /** The last resort. Another file of a library is left alone, since it is a program of its own. */
  #reachStarts(entry: ModuleCode, isApplication: boolean): void {
    const { m } = this;
    const limit = m.counts.steps + EXPORTS.unreachedSteps;
    const tried = new Set<FunctionCode>();
    for (const thread of m.trace.threads as LiveThread[]) {
      for (const module of thread.realm.modules.keys()) {
        const isOwn = isApplication || module === entry || thread !== this.#main;
        for (const starter of isOwn && m.files.hasMarker(module.source.path) ? startersIn(module) : []) {
          for (const code of m.executed.has(starter) ? [] : waysInto(m, thread, starter, module)) {
            if (m.executed.has(starter) || tried.has(code) || m.counts.steps > limit) continue;
            tried.add(code);
            this.#reach(code, module, thread);
          }
        }
      }
    }
  }

  #reach(code: FunctionCode, module: ModuleCode, thread: LiveThread): void {
    const { m } = this;
    const { closures, instances, modules } = thread.realm;
    // Without its closure, the variables of the functions around it are unknown.
    const callee = closures.get(code) ?? this.#on(thread, () => createClosure(m, code, modules.get(module)?.scope));
    if (!callee) return;
    // Nothing shows when it is called, so it comes after everything, and what it gives is not used.
    const context = { thread, depth: EXPORTS.depth, isLive: true };
    const type = classOf(callee);
    if (type && !instances.has(type)) this.#try({ callee: type, self: UNDEFINED, name: '' }, context);
    const self = (type ? instances.get(type) : callee.closure?.home) ?? unknown('input');
    if (!m.executed.has(code)) this.#try({ callee, self, name: code.name }, context);
  }

  /** Code that was put into a worker's text unseen may use anything that the text declares. */
  #useScriptNames(): void {
    for (const thread of this.m.scriptless.slice(0, EXPORTS.scriptlessThreads)) {
      for (const { scope } of thread.realm.modules.values()) {
        const isText = scope?.context.module.source.pieces !== undefined;
        for (const { value } of isText ? scope.slots.values() : [])
          this.#use(value, { thread, depth: 0, isLive: true });
      }
    }
  }
}
