// Runs the tasks of all threads in one order. Ordering between threads comes from recorded edges, not from this
// order, so it is chosen to bring faults out: a thread runs as far ahead as it can before it hears from others.
import { createTask, type Edge, type Point, type Task, type Thread } from '../../trace/trace.js';
import { nextId } from '../../values/create.js';
import type { Guard } from '../../values/guard.js';
import type { Scope } from '../../values/value.js';
import { TASK_STEPS } from '../limits.js';
import type { LiveThread, Machine } from '../machine.js';
import { Strand } from '../paths/strand.js';

const LANES = [
  // What a possible failure leads to must not see what success then does.
  'failure',
  'microtask',
  'early',
  'start',
  'to worker',
  'to parent',
  'background',
  'idle',
  'late',
  'last resort',
  'exit',
] as const;

export type Lane = (typeof LANES)[number];

export interface Job extends Pick<Task, 'kind' | 'message' | 'resumes' | 'scheduledBy'> {
  readonly lane: Lane;
  readonly thread?: LiveThread;
  readonly guard?: Guard | undefined;
  /** Whether nothing depends on it yet, so that others of its lane should go first. */
  readonly canWait?: () => boolean;
  /** It is held back, for ever if need be, until this is so after some task. */
  readonly isDue?: () => boolean;
  readonly run: () => void;
}

interface Scheduled extends Pick<Job, 'run' | 'canWait'> {
  readonly thread: LiveThread;
  readonly task: Task;
  readonly guard: Guard | undefined;
  readonly scope: Scope;
}

interface Queue {
  readonly jobs: Scheduled[];
  next: number;
}

const hasJobs = ({ jobs, next }: Queue): boolean => next < jobs.length;

export class Scheduler {
  /** While a library's exports are being tried, its workers stay alive. */
  holdsExits = false;
  readonly #lanes = LANES.map((): Queue => ({ jobs: [], next: 0 }));
  #heldBack: { readonly isDue: () => boolean; readonly release: () => void }[] = [];
  readonly #ends: { position: number }[] = [];
  readonly #repeats = new Map<object, Map<object, number>>();

  constructor(private readonly m: Machine) {}

  schedule(job: Job): void {
    const { m } = this;
    if (!m.strand.alive) return;
    m.counts.steps += TASK_STEPS;
    m.counts.repeats += TASK_STEPS;
    const { kind, thread = m.thread, canWait, isDue, run } = job;
    const task = createTask(kind, thread, kind === 'export' ? undefined : m.task, m.position, job);
    const guard = 'guard' in job ? job.guard : m.strand.guard;
    const scheduled = { thread, task, guard, scope: m.strand.scope, canWait, run };
    const { jobs } = this.#lanes[LANES.indexOf(job.lane)] as Queue;
    if (isDue) this.#heldBack.push({ isDue, release: () => jobs.push(scheduled) });
    else jobs.push(scheduled);
  }

  /** Runs until no thread has anything left to do. */
  drain(): void {
    for (;;) {
      const lane = this.#lanes.find(hasJobs);
      if (!lane || (this.holdsExits && lane === this.#lanes.at(-1))) return;
      const { jobs, next } = lane;
      const urgent = jobs[next]?.canWait?.() ? jobs.findIndex((job, at) => at > next && !job.canWait?.()) : -1;
      if (urgent > 0) jobs.splice(next, 0, ...jobs.splice(urgent, 1));
      this.#run(jobs[lane.next++] as Scheduled);
      if (lane.next === jobs.length) lane.next = jobs.length = 0;
      if (this.#heldBack.length > 0) this.#releaseDue();
    }
  }

  #releaseDue(): void {
    const due = this.#heldBack.filter(({ isDue }) => isDue());
    this.#heldBack = this.#heldBack.filter((each) => !due.includes(each));
    for (const { release } of due) release();
  }

  #run({ thread, task, guard, scope, run }: Scheduled): void {
    const { m } = this;
    task.firstId = nextId();
    m.thread = thread;
    m.task = task;
    m.strand = new Strand(guard);
    m.strand.scope = scope;
    m.watched = m.outermost = undefined;
    const { steps, accesses } = m.counts;
    run();
    thread.counts.steps += m.counts.steps - steps;
    thread.counts.accesses += m.counts.accesses - accesses;
  }

  /** Counts one more occurrence of something in some place, and returns how many came before it. */
  repeat(what: object, where: object): number {
    const counts = this.#repeats.get(what) ?? new Map<object, number>();
    const before = counts.get(where) ?? 0;
    this.#repeats.set(what, counts.set(where, before + 1));
    return before;
  }

  /** The lane for a timer or for I/O. In a worker these are slow, so that messages can overtake them. */
  laneForDelay(site: object): Lane {
    const { run } = this.m.task;
    if (this.repeat(site, run?.overlaps ? run : this.m.thread) > 0) return 'idle';
    return this.m.thread.kind === 'main' ? 'early' : 'background';
  }

  /** Orders everything that `from` did up to that point before what the current thread does next. */
  order(from: Point, kind: Edge['kind']): void {
    const { m } = this;
    if (from.thread !== m.thread) m.trace.edges.push({ from, to: { thread: m.thread, position: ++m.position }, kind });
  }

  /** A worker that was taken to have ended may be used again by a library's next call. Its end covers only the past. */
  reopenEndedThreads(): void {
    for (const end of this.#ends.splice(0)) end.position = this.m.position;
  }

  /** Orders all that a worker does before what the current thread does next. */
  orderAfterEnd(thread: Thread): void {
    const end = { thread, position: Infinity };
    this.#ends.push(end);
    this.order(end, 'join');
  }

  /** For a wait that could not be followed: takes it to have waited for everything so far. */
  orderAfterAll(): void {
    const position = ++this.m.position;
    for (const thread of this.m.trace.threads) this.order({ thread, position }, 'assumed');
  }
}
