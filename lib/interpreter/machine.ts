// The state of interpreting one program. The folders beside this file hold its operations.
import type { FunctionCode, ModuleCode } from '../program/ir.js';
import type { Site } from '../program/site.js';
import { Trace, createTask, type Frame, type Moment, type Task, type Thread, type ThreadKind } from '../trace/trace.js';
import { EMPTY } from '../values/contents.js';
import { UNDEFINED, createSlot, nextId, numberIn, unknown } from '../values/create.js';
import { narrow, type Guard } from '../values/guard.js';
import type {
  Contents,
  HeapObject,
  Invocation,
  Key,
  Memory,
  ModuleInstance,
  Slot,
  Unknown,
  Value,
} from '../values/value.js';
import type { Catalogue } from './catalogue.js';
import type { Files } from './files.js';
import { DEPTHS, LARGE_PROGRAM_STEPS, SPARING, THOROUGH, THRIFTY, type Samples } from './limits.js';
import { Strand } from './paths/strand.js';
import type { Summary } from './summaries.js';
import { noteFlag } from './tasks/handlers.js';
import { Scheduler } from './tasks/scheduler.js';

/** One thread's own heap: its modules and globals. */
export interface Realm {
  readonly modules: Map<ModuleCode, ModuleInstance>;
  readonly globals: Map<string, Slot>;
  readonly summaries: Map<FunctionCode, Summary>;
  /** The latest closure of each function, or the class of each constructor and list of fields. */
  readonly closures: Map<FunctionCode, HeapObject>;
  /** The latest instance of each class. */
  readonly instances: Map<HeapObject, HeapObject>;
  /** Classic scripts, whose top-level names are globals. */
  readonly scripts: ModuleInstance[];
  /** Whether code that could not be read may have declared globals. */
  hasUnseenScript?: boolean;
  /** Whether outside code was given a worker or port, and so may wait for another thread. */
  lentHandles?: boolean;
}

export interface LiveThread extends Thread {
  readonly realm: Realm;
  /** The state of each lock that it has taken. */
  readonly holds: Map<string, Slot>;
  /** When it last blocked in a wait. */
  blockedAt?: number;
  /** What its finished tasks have taken and done. */
  readonly counts: { steps: number; accesses: number };
}

/** The top-level code that led to a place, if that is only a few calls away. */
function topLevelSite(frame: Frame | undefined, site: Site, reach: number = DEPTHS.topLevelCalls): Site | undefined {
  if (!frame?.code.parent) return site;
  return reach > 0 && frame.caller ? topLevelSite(frame.caller, frame.callSite, reach - 1) : undefined;
}

function createRealm(): Realm {
  return {
    modules: new Map(),
    globals: new Map(),
    summaries: new Map(),
    closures: new Map(),
    instances: new Map(),
    scripts: [],
    hasUnseenScript: false,
    lentHandles: false,
  };
}

export class Machine {
  readonly trace = new Trace();
  readonly scheduler = new Scheduler(this);
  /** The functions that have run on any thread. */
  readonly executed = new Set<FunctionCode>();
  /** Functions whose first call with another thread's memory was skipped, each with that call. */
  readonly unfollowed = new Map<FunctionCode, Site>();
  /** The imports whose modules are running, outermost first. */
  readonly importing: Site[] = [];
  /** The classes that have an instance, by their field initialisers. */
  readonly constructed = new Set<FunctionCode>();
  /** Threads whose code could not be worked out, or not all of it. */
  readonly scriptless: LiveThread[] = [];
  /** Counts what has happened so far, so that loops and calls can tell what they did. */
  readonly counts = {
    steps: 0,
    /** The steps in functions that their thread had run before. */
    repeats: 0,
    accesses: 0,
    atomics: 0,
    notifies: 0,
    /** The atomic accesses by which a thread can learn what another has done. */
    observations: 0,
    synchronizations: 0,
    handOffs: 0,
    suspensions: 0,
    collected: 0,
  };
  thread: LiveThread;
  task: Task;
  strand = new Strand(undefined);
  position = 0;
  /** Past this count of steps, smaller samples are taken. */
  thriftyFrom = Infinity;
  /** Past this count of steps, only small functions are followed. */
  allowance = Infinity;
  /** While a loop's exit is being tested: the slots that the test reads. */
  watched: Set<Slot> | undefined;
  /** While a handler first runs: the slots that it reads, with what they held. */
  seen: Map<Slot, Value> | undefined;
  /** The running task's latest call that no other function of the program made. */
  outermost: { readonly callee: HeapObject; readonly invocation: Invocation } | undefined;
  /** Above zero while a condition is being evaluated. */
  testing = 0;
  /** While a library's export is being tried: the values that slots had before. */
  trial: Map<Slot, Value> | undefined;
  /** The expression of the statement being run. */
  statement: Site | undefined;

  constructor(
    readonly files: Files,
    readonly models: Catalogue,
    entry: string,
  ) {
    this.thread = this.addThread({ kind: 'main', name: entry, isWeb: false });
    this.task = createTask('start', this.thread, undefined, 0);
  }

  get samples(): Samples {
    const { steps } = this.counts;
    return steps > this.thriftyFrom ? THRIFTY : steps > LARGE_PROGRAM_STEPS ? SPARING : THOROUGH;
  }

  addThread(traits: { kind: ThreadKind; name: string; isWeb: boolean; startedAt?: Moment }): LiveThread {
    const { kind, name, isWeb, startedAt } = traits;
    const thread: LiveThread = {
      id: this.trace.threads.length,
      kind,
      name,
      parent: startedAt?.thread,
      startedAt,
      isWeb,
      endless: false,
      realm: createRealm(),
      holds: new Map(),
      blockedAt: undefined,
      counts: { steps: 0, accesses: 0 },
      exitedAt: undefined,
    };
    this.trace.threads.push(thread);
    return thread;
  }

  now(site: Site): Moment {
    const { guard, frame, loop } = this.strand;
    return { thread: this.thread, position: ++this.position, site, task: this.task, frame, guard, loop };
  }

  /** Like `now`, for something that another thread can notice. */
  event(site: Site): Moment {
    this.relyOn(this.strand.guard);
    return this.now(site);
  }

  /** Code that is not followed may synchronize on `memory`, or with none given on any. */
  noteOutsideCall(site: Site, memory: Memory | undefined, mayNotify: boolean, mayWait: boolean): void {
    const { thread, position, task, frame, guard, loop } = this.event(site);
    this.trace.outsideCalls.push({ thread, position, site, task, frame, guard, loop, memory, mayNotify, mayWait });
  }

  /** Notes that from here on the thread depends on these conditions having been met. */
  relyOn(guard: Guard | undefined): void {
    for (let each = guard; each && !each.reliedOn; each = each.parent) {
      each.reliedOn = true;
      if (this.trace.readsIn(each.test).length === 0) continue;
      this.trace.assumptions.push({ guard: each, thread: this.thread, position: ++this.position });
    }
  }

  /** A value from outside. In the turn that stands for the rest of a loop, it stands for many. */
  opaque(from?: readonly Value[]): Unknown {
    return unknown(this.strand.summarisingFrom > 0 ? 'varying' : 'input', from);
  }

  slot(value: Value = UNDEFINED, born = this.strand.guard, id = nextId()): Slot {
    return createSlot(value, born, id);
  }

  read(slot: Slot): Value {
    const { value } = slot;
    this.watched?.add(slot);
    this.seen?.set(slot, value);
    return value.kind === 'choice' ? narrow(value, this.strand.guard) : value;
  }

  write(slot: Slot, value: Value): void {
    if (!this.strand.alive) return;
    const mayBeCount = value.kind === 'contents' || value.kind === 'operation' || numberIn(value) !== undefined;
    if (mayBeCount && slot.id < (this.task.firstId ?? 0)) this.task.updatedCount = true;
    if (this.trial && !this.trial.has(slot)) this.trial.set(slot, slot.value);
    if (this.task.run && value.kind === 'constant') noteFlag(this, slot.id, value);
    this.strand.write(slot, value);
  }

  object(site: Site, builtin = 'Object', props?: Record<string, Value>): HeapObject {
    const object: HeapObject = {
      kind: 'object',
      id: nextId(),
      site,
      born: this.strand.guard,
      builtin,
      props: new Map(),
      accessors: undefined,
      prototype: undefined,
      elements: undefined,
      closure: undefined,
      base: undefined,
      open: undefined,
      escaped: false,
      lookUp: undefined,
      traps: undefined,
      memory: undefined,
    };
    if (props) for (const key in props) this.define(object, key, props[key] as Value);
    const { loop, frame } = this.strand;
    const isSetUp = this.task.kind === 'start' || (!!frame && !frame.code.parent);
    const statement = isSetUp && !loop ? topLevelSite(frame, site) : undefined;
    if (statement) this.trace.moduleObjects.set(object, statement);
    return object;
  }

  collection(site: Site, builtin: 'Array' | 'Map' | 'Set', contents: Contents = EMPTY): HeapObject {
    const object = this.object(site, builtin);
    object.elements = this.slot(contents);
    return object;
  }

  /** Gives a new object a property. */
  define(object: HeapObject, key: Key, value: Value): void {
    object.props.set(key, this.slot(value, object.born, object.id));
  }
}
