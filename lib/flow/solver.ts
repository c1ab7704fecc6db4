// Sets of things that grow until nothing more can be added. A set is built only once something asks for it.
import type { Thing } from './things.js';

/** A set that holds this many things of one kind says little, and more would only cost time. */
const MOST_OF_A_KIND: Readonly<Record<Thing['kind'], number>> = {
  scalar: 4,
  unknown: 6,
  outside: 6,
  function: 12,
  class: 12,
  instance: 12,
  module: 12,
  object: 24,
  memory: 32,
};

/**
 * How far the solver goes from a question that it was asked. Each step back to where a value comes from costs 1.
 * An aside, such as which object a write goes to, costs more: asides lead to all the rest of a program.
 */
const REACH = 30;
export const ASIDE = 10;

interface Need {
  readonly task: Task;
  readonly cost: number;
}

/** Something that is worked out once it is within reach of a question. */
export class Task {
  /** Past `REACH` it is all the same how far. */
  distance = REACH + 1;
  readonly needs: Need[] = [];

  constructor(public work: (() => void) | undefined) {}
}

interface Watcher {
  readonly action: (thing: Thing) => void;
  /** The task on whose behalf it runs. */
  readonly task: Task | undefined;
}

export class ThingSet extends Task {
  readonly things: Thing[] = [];
  readonly watchers: Watcher[] = [];
}

/** A watcher that is to be told of a thing, or a task's own work, which takes none. */
interface Job extends Watcher {
  readonly thing: Thing | undefined;
}

export class Solver {
  #jobs: Job[] = [];
  readonly #fallbacks: (() => void)[] = [];
  /** The task on whose behalf a job is running. */
  #current: Task | undefined;
  /** How many jobs have been run. */
  steps = 0;

  constructor(private readonly onStep: (steps: number) => void) {}

  /** A set that `build` fills. Building is put off, so that a long chain of definitions needs no deep stack. */
  create(build: (set: ThingSet) => void): ThingSet {
    const set: ThingSet = new ThingSet(() => build(set));
    return set;
  }

  /** Makes `action` run on behalf of the current task, whenever it is called. */
  bind<Args extends unknown[]>(action: (...args: Args) => void): (...args: Args) => void {
    const task = this.#current;
    return (...args) => {
      const outer = this.#current;
      this.#current = task;
      action(...args);
      this.#current = outer;
    };
  }

  need(task: Task, step = 1): void {
    const current = this.#current;
    // What has very many sources says little about any one of them.
    const sources = current?.needs.length ?? 0;
    const cost = sources < 3 ? step : step + 2 * Math.floor(Math.log2(1 + sources / 3));
    current?.needs.push({ task, cost });
    const distance = (current?.distance ?? 0) + cost;
    if (distance < task.distance) this.#bringNearer(task, distance);
  }

  #bringNearer(first: Task, distance: number): void {
    const nearer: Need[] = [{ task: first, cost: distance }];
    for (let next = 0; next < nearer.length; next++) {
      const { task, cost } = nearer[next] as Need;
      if (cost >= task.distance) continue;
      task.distance = cost;
      if (task.work) this.#jobs.push({ action: task.work, task, thing: undefined });
      task.work = undefined;
      for (let at = 0; at < task.needs.length; at++) {
        const need = task.needs[at] as Need;
        if (cost + need.cost < need.task.distance) nearer.push({ task: need.task, cost: cost + need.cost });
      }
    }
  }

  add({ things, watchers }: ThingSet, thing: Thing): void {
    if (things.includes(thing)) return;
    const most = MOST_OF_A_KIND[thing.kind];
    if (things.length >= most && countOf(thing.kind, things) >= most) return;
    things.push(thing);
    for (let at = 0; at < watchers.length; at++) {
      const { action, task } = watchers[at] as Watcher;
      this.#jobs.push({ action, task, thing });
    }
  }

  watch(set: ThingSet, action: (thing: Thing) => void, cost?: number): void {
    const task = this.#current;
    this.need(set, cost);
    set.watchers.push({ action, task });
    for (let at = 0; at < set.things.length; at++) this.#jobs.push({ action, task, thing: set.things[at] });
  }

  include(from: ThingSet, into: ThingSet): void {
    this.watch(from, (thing) => this.add(into, thing));
  }

  /** Runs `fallback` once all that is certain has been worked out, so that it can see what is still missing. */
  lastly(fallback: () => void): void {
    this.#fallbacks.push(this.bind(fallback));
  }

  solve(): void {
    for (;;) {
      while (this.#jobs.length > 0) this.#runJobs();
      // The latest was asked for on behalf of the earlier ones, and may give them what they lack.
      const fallback = this.#fallbacks.pop();
      if (!fallback) return;
      fallback();
    }
  }

  #runJobs(): void {
    const jobs = this.#jobs;
    const outer = this.#current;
    this.#jobs = [];
    this.onStep((this.steps += jobs.length));
    for (let at = 0; at < jobs.length; at++) {
      const { action, task, thing } = jobs[at] as Job;
      this.#current = task;
      action(thing as Thing);
    }
    this.#current = outer;
  }
}

function countOf(kind: Thing['kind'], things: readonly Thing[]): number {
  let count = 0;
  for (let at = 0; at < things.length; at++) if (things[at]?.kind === kind) count++;
  return count;
}
