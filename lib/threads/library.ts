// Exports that nothing in the project calls are called here, with unknown arguments, on behalf of their users.
// Those that start workers run on the thread that made them; those that only use shared memory each get a thread of
// their own, since a library's methods may run on different threads.
import type { ModuleCode, Pattern } from '../program/ir.js';
import { textOf, type Site } from '../program/site.js';
import { itemsOf } from '../values/contents.js';
import { UNDEFINED, nextId, unknown } from '../values/create.js';
import { alternatives, choose } from '../values/terms.js';
import type { HeapObject, ModuleInstance, Slot, Value } from '../values/value.js';
import { call } from './calls.js';
import { construct } from './classes.js';
import { WORKER_SIDE, exportedValues, isClass, isHelper, isWorkerSide, membersOf, type Entry } from './entries.js';
import { heldLocks } from './holds.js';
import { THRIFTY } from './limits.js';
import type { LiveThread, Machine } from './machine.js';
import { instantiate } from './modules.js';
import { emit } from './ports.js';
import { runToCompletion, whenSettled } from './promises.js';
import { contentsOf } from './properties.js';
import { hasMarker, reachesThreads } from './reach.js';

const LARGE_CHARACTERS = 12_000;
const MAX_DEPTH = 3;
const MAX_CALLS_EACH = 3;
/** No further export is tried once the program has taken this many steps. */
const STEP_ALLOWANCE = 100_000;

export class LibraryUser {
  readonly #arguments = new Map<string, Value>();
  readonly #tried = new Map<Site, number>();
  readonly #seen = new Set<Value>();
  readonly #cleared = new Set<Value>();
  readonly #main: LiveThread;
  /** The latest caller that started workers. */
  #host: LiveThread | undefined;

  constructor(private readonly m: Machine) {
    this.#main = m.trace.threads[0] as LiveThread;
  }

  useAll(entry: ModuleCode): void {
    const { m } = this;
    const module = this.#main.realm.modules.get(entry);
    const isApplication = (m.trace.isApplication = m.trace.threads.length > 1);
    const size = [...this.#main.realm.modules.keys()].reduce((sum, { source }) => sum + source.text.length, 0);
    if (size > LARGE_CHARACTERS) m.samples = THRIFTY;
    m.scheduler.holdsExits = true;
    for (const value of module ? this.#exportsOf(entry, module) : []) {
      const isClassInUse = value.kind === 'object' && value.closure?.fields && m.instances.has(value.closure.fields);
      if (!(isClassInUse && isApplication)) this.#use(value, this.#main, 0, false);
    }
    this.#useWorkerSides([...this.#main.realm.modules.keys()]);
    this.#useScriptNames();
    this.#sendUnknownMessages();
    if (!isApplication) this.#useForgottenMethods();
    m.scheduler.holdsExits = false;
    runToCompletion(m);
  }

  /** Another file that deals with threads is judged as a library of its own. */
  #isElsewhere({ source }: Site): boolean {
    return source.path !== this.#main.name && hasMarker(source);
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

  #exportsOf(code: ModuleCode, module: ModuleInstance, thread = this.#main): Value[] {
    const values = this.#on(thread, () => exportedValues(this.m, code, module)) ?? [];
    // A factory makes an object that is wired up, where a constructor has only unknown arguments.
    return [...values.filter((value) => !isClass(value)), ...values.filter(isClass)];
  }

  /** `stays` is set for what belongs to one thread: it started a worker, or holds a lock. */
  #use(value: Value, thread: LiveThread, depth: number, stays: boolean): void {
    for (const object of alternatives(value)) {
      if (object.kind !== 'object' || this.#seen.has(object) || depth > MAX_DEPTH) continue;
      this.#seen.add(object);
      if (object.closure)
        this.#enter({ callee: object, self: UNDEFINED, name: object.closure.code?.name ?? '' }, thread, depth, stays);
      for (const item of itemsOf(contentsOf(this.m, object))) this.#use(item, thread, depth, stays);
      const members = membersOf(object);
      for (const entry of members.filter((each) => !isHelper(each))) this.#enter(entry, thread, depth, stays);
      for (const entry of members.filter(isHelper))
        if (!this.#hasRun(entry.callee)) this.#enter(entry, thread, depth, stays);
      if (object.prototype || object.builtin !== 'Object') continue;
      for (const { value: part } of object.props.values()) {
        if (part.kind === 'object' && (!part.closure || part.closure.fields)) this.#use(part, thread, depth, stays);
      }
    }
  }

  #hasRun({ closure }: HeapObject): boolean {
    return !!closure?.code && this.m.executed.has(closure.code);
  }

  #enter({ callee, self, name }: Entry, parent: LiveThread, depth: number, stays: boolean): void {
    const { m } = this;
    const { code, fields } = callee.closure ?? {};
    const tries = this.#tried.get(callee.site) ?? 0;
    const isMethod = self.kind === 'object' && !!self.prototype;
    const constructs = !!fields || (!isMethod && callee.props.has('prototype'));
    if (depth === 0 && !stays && this.#isElsewhere(callee.site)) return;
    if (tries >= MAX_CALLS_EACH || m.counts.steps > STEP_ALLOWANCE || !m.files.involvesThreads(callee.site.source.path))
      return;
    if (
      !constructs &&
      !isMethod &&
      depth === 0 &&
      (this.#hasRun(callee) || (code && isWorkerSide(code) && m.scriptless.length > 0))
    )
      return;
    this.#tried.set(callee.site, tries + 1);
    if (!this.#on(parent, () => reachesThreads(m, [callee, self], this.#cleared))) return;

    const thread = stays ? parent : this.#caller(parent, name);
    // What the library's own calls of a method have cost is not held against its user's.
    if (code) thread.realm.summaries.get(code)?.renewBudget();
    const before = { threads: m.trace.threads.length, id: nextId(), position: m.position };
    const changed = (m.trial = new Map<Slot, Value>());
    const changedLater = new Map<Slot, Value>();
    let [result, holdsLock]: [Value, boolean] = [UNDEFINED, false];
    const keep = (value: Value): void => void ([result, holdsLock] = [value, heldLocks(m).length > 0]);
    this.#on(thread, () => {
      if (stays && parent.kind !== 'caller') m.scheduler.orderAfterAll();
      const args = code?.parameters.map((parameter) => this.#argumentFor(parameter, constructs)) ?? [];
      keep(constructs ? construct(m, callee, args, callee.site) : call(m, callee, self, args, callee.site));
      if (alternatives(result).some((each) => each.kind === 'object' && each.builtin === 'Promise'))
        whenSettled(m, result, callee.site, keep);
      m.trial = changedLater;
    });
    m.trial = undefined;
    // The next call may come before or after the tasks that this one set going.
    for (const [slot, previous] of changedLater) {
      if (!changed.has(slot)) changed.set(slot, previous);
      if (slot.value.kind === 'constant' && previous.kind === 'constant')
        slot.value = choose(unknown('varying'), slot.value, previous);
    }
    const startedWorkers = m.trace.threads.length > before.threads;
    if (startedWorkers && thread.kind === 'caller') this.#followHost(thread, before.position);
    const isAnotherOfItself =
      isMethod && alternatives(result).some((each) => each.kind === 'object' && each.prototype === self.prototype);
    if (!isAnotherOfItself) this.#use(result, thread, depth + 1, stays || startedWorkers || holdsLock);
    if (stays && !holdsLock) thread.holds.clear();
    // A user may or may not have made this call before the next.
    for (const [slot, previous] of changed) {
      if (slot.id > before.id || slot.value.kind === 'contents') continue;
      slot.value = stays || startedWorkers ? choose(unknown('varying'), slot.value, previous) : previous;
    }
  }

  /** Calls that start workers meet only through module state, which they share only if one thread makes them all. */
  #followHost(thread: LiveThread, position: number): void {
    const host = this.#host;
    this.#host = Object.assign(thread, { kind: 'main' });
    if (!host || host === thread) return;
    for (const earlier of this.m.trace.threads.filter((each) => each === host || each.parent === host)) {
      if (earlier !== thread)
        this.m.trace.edges.push({ from: { thread: earlier, position }, to: { thread, position }, kind: 'join' });
    }
  }

  /** Code that was put into a worker's text unseen may use anything that the text declares. */
  #useScriptNames(): void {
    for (const thread of this.m.scriptless.slice(0, 2)) {
      for (const { scope } of thread.realm.modules.values()) {
        const isText = scope?.context.module.source.pieces !== undefined;
        for (const { value } of isText ? scope.slots.values() : []) this.#use(value, thread, 0, true);
      }
    }
  }

  #caller(parent: LiveThread, name: string): LiveThread {
    const { m } = this;
    m.thread = parent;
    const { position, site, task, frame, loop } = m.now({ source: { path: parent.name, text: '' }, start: 0, end: 0 });
    const startedAt = { thread: parent, position, site, task, frame, guard: undefined, loop };
    const thread = m.addThread({ kind: 'caller', name, isWeb: false, startedAt }, parent.realm);
    m.trace.edges.push({ from: startedAt, to: { thread, position: 0 }, kind: 'start' });
    return thread;
  }

  /** Parameters of one name in one file are taken to be given the same thing. */
  #argumentFor(parameter: Pattern, isFixed: boolean): Value {
    const target = parameter.kind === 'defaultPattern' ? parameter.target : parameter;
    const plain = target.kind === 'sharedPattern' ? target.target : target;
    const key = `${isFixed} ${parameter.source.path} ${plain.kind === 'variable' ? plain.variable.name : textOf(plain)}`;
    if (!this.#arguments.has(key)) this.#arguments.set(key, unknown(isFixed ? 'input' : 'varying'));
    return this.#arguments.get(key) as Value;
  }

  /** A worker whose file the library's user supplies is taken to call the library's own worker side. */
  #useWorkerSides(modules: readonly ModuleCode[]): void {
    const { m } = this;
    for (const thread of m.scriptless.slice(0, 2)) {
      for (const code of modules.filter(({ source }) => WORKER_SIDE.test(source.text))) {
        const module = this.#on(thread, () => instantiate(m, code));
        const values = (module ? this.#exportsOf(code, module, thread) : []).flatMap((value) =>
          value.kind === 'object' && !value.closure ? [...value.props.values()].map((slot) => slot.value) : value,
        );
        for (const callee of values) {
          const own = callee.kind === 'object' && !callee.closure?.fields ? callee.closure?.code : undefined;
          if (own && isWorkerSide(own))
            this.#on(thread, () =>
              call(
                m,
                callee,
                UNDEFINED,
                own.parameters.map(() => Object.assign(m.opaque(), { needsNoThread: true })),
                own,
              ),
            );
        }
      }
    }
  }

  /** Handlers on a port whose other end is not known may be sent anything. */
  #sendUnknownMessages(): void {
    const { m } = this;
    for (const port of [...m.ports]) {
      const listener = port.listeners.find(({ event }) => event === 'message');
      if (!listener || port.peers.some(({ lent }) => !lent)) continue;
      this.#on(listener.thread, () => {
        if (port.peers.length > 0 || port.worker) m.scheduler.orderAfterAll();
        m.allowance = m.counts.steps + m.samples.unknownMessage;
        emit(m, port, 'message', m.opaque());
      });
      m.allowance = Infinity;
    }
  }

  /** Methods that synchronize but were not reached, as happens deep inside a library, run on a live instance. */
  #useForgottenMethods(): void {
    for (const { object, thread } of [...this.m.instances.values()]) {
      for (const entry of membersOf(object)) {
        const synchronizes = !this.#hasRun(entry.callee) && textOf(entry.callee.site).includes('Atomics');
        if (synchronizes && !this.#isElsewhere(entry.callee.site))
          this.#enter(
            entry,
            thread,
            MAX_DEPTH,
            this.m.trace.threads.some((each) => each.parent === thread && each.kind !== 'caller'),
          );
      }
    }
  }
}
