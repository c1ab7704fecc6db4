// Runs the tasks of all threads in one order. Ordering between threads comes from recorded edges, not from this
// order, so it is chosen to bring faults out: a thread runs as far ahead as it can before it hears from others.
import { nextId } from '../values/create.js';
import type { Guard } from '../values/guard.js';
import type { LiveThread, Machine } from './machine.js';
import { Strand } from './strand.js';
import type { Edge, Point, Task, Thread } from './trace.js';

const LANES = [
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

/** What a task is charged to the function that schedules it, so that chains of tasks run out of budget too. */
const TASK_STEPS = 40;

export type Lane = (typeof LANES)[number];

export interface Job extends Pick<Task, 'kind' | 'message' | 'resumes' | 'scheduledBy'> {
  readonly lane: Lane;
  readonly thread?: LiveThread;
  readonly guard?: Guard | undefined;
  /** Whether nothing depends on it yet, so that others of its lane should go first. */
  readonly canWait?: () => boolean;
  readonly run: () => void;
}

export class Scheduler {
  /** While a library's exports are being tried, its workers stay alive. */
  holdsExits = false;
  readonly #lanes = LANES.map(() => ({ jobs: [] as Pick<Job, 'run' | 'canWait'>[], next: 0 }));
  readonly #ends: { position: number }[] = [];
  readonly #repeats = new Map<object, Map<object, number>>();

  constructor(private readonly m: Machine) {}

  schedule(job: Job): void {
    const { m } = this;
    if (!m.strand.alive) return;
    m.counts.steps += TASK_STEPS;
    m.counts.repeats += TASK_STEPS;
    const { kind, message, resumes, scheduledBy, thread = m.thread } = job;
    const task: Task = {
      kind,
      thread,
      message,
      resumes,
      scheduledBy,
      cause: kind === 'export' ? undefined : m.task,
      scheduledAt: m.position,
    };
    const { scope } = m.strand;
    const guard = 'guard' in job ? job.guard : m.strand.guard;
    const run = (): void => {
      const strand = Object.assign(new Strand(guard), { scope });
      task.firstId = nextId();
      Object.assign(m, { thread, task, strand, watched: undefined });
      job.run();
    };
    this.#lanes[LANES.indexOf(job.lane)]?.jobs.push({ run, canWait: job.canWait });
  }

  /** Runs until no thread has anything left to do. */
  drain(): void {
    for (;;) {
      const lane = this.#lanes.find(({ jobs, next }) => next < jobs.length);
      if (!lane || (this.holdsExits && lane === this.#lanes.at(-1))) return;
      const { jobs, next } = lane;
      const urgent = jobs[next]?.canWait?.() ? jobs.findIndex((job, at) => at > next && !job.canWait?.()) : -1;
      if (urgent > 0) jobs.splice(next, 0, ...jobs.splice(urgent, 1));
      jobs[lane.next++]?.run();
      if (lane.next === lane.jobs.length) Object.assign(lane, { jobs: [], next: 0 });
    }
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
    if (this.repeat(site, this.m.thread) > 0) return 'idle';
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
    for (const thread of this.m.trace.threads)
      if (thread.kind !== 'caller') this.order({ thread, position }, 'assumed');
  }
}
