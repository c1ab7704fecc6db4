// Follows both arms of an undecided test: writes are logged, undone, and merged into choices where paths meet.
import type { Label } from '../program/ir.js';
import type { Site } from '../program/site.js';
import { mergeContents } from '../values/contents.js';
import { TRUE, UNDEFINED, comesFrom, unknown } from '../values/create.js';
import { commonGuard, conditionSince, exclusive, narrow, type Guard } from '../values/guard.js';
import { choose } from '../values/terms.js';
import type { Scope, Slot, Value } from '../values/value.js';
import type { Frame, LoopRun } from './trace.js';

/** Where a path is going when it leaves a statement early. */
export type Destination = Label | 'return' | 'throw' | 'onward';

export interface Exit {
  readonly to: Destination;
  readonly guard: Guard | undefined;
  readonly value: Value;
  readonly site: Site;
  /** What it has written since its region began; absent when that is simply the current state. */
  readonly writes: ReadonlyMap<Slot, Value> | undefined;
}

/** A stretch of code that collects the paths that leave it. */
export interface Region {
  readonly catches: Destination | 'everything' | 'nothing';
  readonly frame: Frame | undefined;
  readonly mark: number;
  readonly guard: Guard | undefined;
  exits: Exit[];
}

/** One chain of execution: a task, or an async function across its `await`s. */
export class Strand {
  alive = true;
  frame: Frame | undefined;
  loop: LoopRun | undefined;
  scope!: Scope;
  /** In the turn that stands for all the remaining turns of a loop: the first id made in that turn. */
  summarisingFrom = 0;
  /** What the running generator function has yielded. */
  yielded: Value[] | undefined;
  readonly #log: [Slot, Value][] = [];
  readonly #regions: Region[] = [];

  constructor(public guard: Guard | undefined) {}

  /** A strand that starts where this one stands. */
  spawn(): Strand {
    const { frame, loop, scope, summarisingFrom } = this;
    return Object.assign(new Strand(this.guard), { frame, loop, scope, summarisingFrom });
  }

  /** Takes responsibility for what a spawned strand wrote before it first paused. */
  adopt(child: Strand): void {
    for (const entry of child.#log) this.#log.push(entry);
  }

  get mark(): number {
    return this.#log.length;
  }

  /** Whether a `catch` or `finally` of the running function would see it leave. */
  get isInTry(): boolean {
    const [, ...inner] = this.#regions.filter(({ frame }) => frame === this.frame);
    return inner.some(({ catches }) => catches === 'everything' || catches === 'throw');
  }

  narrow(value: Value): Value {
    return value.kind === 'choice' ? narrow(value, this.guard) : value;
  }

  write(slot: Slot, value: Value): void {
    this.#log.push([slot, slot.value]);
    slot.value = value;
  }

  /** The slots written since `mark`, each with the value that it had then. */
  changedSince(mark: number): Map<Slot, Value> {
    const changed = new Map<Slot, Value>();
    for (let at = this.#log.length - 1; at >= mark; at--) changed.set(...(this.#log[at] as [Slot, Value]));
    return changed;
  }

  open(catches: Region['catches']): Region {
    const region = { catches, frame: this.frame, mark: this.mark, guard: this.guard, exits: [] };
    this.#regions.push(region);
    return region;
  }

  close(): void {
    this.#regions.pop();
  }

  /** Ends the current path here; it goes on where the nearest region that catches `to` ends. */
  leave(to: Destination, site: Site, value: Value = UNDEFINED): void {
    const region = this.#regions.findLast(({ catches }) => catches === to || catches === 'everything');
    const isOnlyPath = region === this.#regions.at(-1) && region?.catches === 'everything' && region.exits.length === 0;
    if (region && this.alive) {
      region.exits.push(
        isOnlyPath ? { to, site, value, guard: this.guard, writes: undefined } : this.#exit(region, to, site, value),
      );
    }
    this.alive = false;
  }

  /** Sets the current path aside as one of the ways to the region's end. */
  park(region: Region, site: Site, value: Value = UNDEFINED): void {
    if (this.alive) region.exits.push(this.#exit(region, 'onward', site, value));
    this.alive = false;
  }

  /** Returns to the state in which the region began. */
  rewind(region: Region): void {
    while (this.#log.length > region.mark) {
      const [slot, value] = this.#log.pop() as [Slot, Value];
      slot.value = value;
    }
    this.guard = region.guard;
    this.alive = true;
  }

  /** Continues with the current path, if any, and all that left the region. */
  join(region: Region, site: Site, value: Value = UNDEFINED): Value {
    if (region.exits.length === 0) return value;
    this.park(region, site, value);
    return this.resume(region, region.exits);
  }

  /** Continues with the given paths as one, and returns the value that they carry. */
  resume(region: Region, exits: readonly Exit[]): Value {
    const last = exits.at(-1);
    if (!last) return UNDEFINED;
    if (last.writes) this.rewind(region);
    this.alive = true;
    if (exits.length === 1) {
      for (const [slot, value] of last.writes ?? []) this.write(slot, value);
      this.guard = last.guard;
      return last.value;
    }
    const { common, tests } = tellApart(exits);
    const slots = new Set<Slot>();
    for (const { writes } of exits) for (const slot of writes?.keys() ?? []) slots.add(slot);
    for (const slot of slots) {
      const merged = merge(
        exits,
        tests,
        ({ writes, guard }) => writes?.get(slot) ?? (exclusive(slot.born, guard) ? undefined : slot.value),
      );
      if (merged !== slot.value) this.write(slot, merged);
    }
    this.guard = sharedEnding(exits, common);
    return merge(exits, tests, ({ value }) => value);
  }

  #exit(region: Region, to: Destination, site: Site, value: Value): Exit {
    const writes = new Map<Slot, Value>();
    for (let at = region.mark; at < this.#log.length; at++) {
      const [slot] = this.#log[at] as [Slot, Value];
      writes.set(slot, slot.value);
    }
    return { to, site, value, guard: this.guard, writes };
  }
}

/** What paths have in common, and for each a test that tells it from the later ones. */
function tellApart(exits: readonly Exit[]): { common: Guard | undefined; tests: (at: number) => Value } {
  const forks: (Guard | undefined)[] = [];
  let common = exits.at(-1)?.guard;
  for (let at = exits.length - 1; at >= 0; at--) forks[at] = common = commonGuard(common, exits[at]?.guard);
  const known: Value[] = [];
  const work = (at: number): Value => {
    const test = conditionSince(exits[at]?.guard, forks[at]);
    return test === TRUE ? unknown('varying') : test;
  };
  return { common, tests: (at) => (known[at] ??= work(at)) };
}

function merge(
  exits: readonly Exit[],
  tests: (at: number) => Value,
  valueOn: (exit: Exit) => Value | undefined,
): Value {
  let merged: Value | undefined;
  for (let at = exits.length - 1; at >= 0; at--) {
    const exit = exits[at] as Exit;
    const found = valueOn(exit);
    if (!found || found === merged) continue;
    const value = narrow(found, exit.guard);
    if (!merged) merged = value;
    else if (value.kind === 'contents' && merged.kind === 'contents') merged = mergeContents(tests(at), value, merged);
    else merged = choose(tests(at), value, merged);
  }
  return merged ?? UNDEFINED;
}

/** Paths that all end on the same test, as the turns of a waiting loop do, still know how it came out. */
function sharedEnding(exits: readonly Exit[], common: Guard | undefined): Guard | undefined {
  const ending = exits[0]?.guard;
  const same = ({ guard }: Exit): boolean =>
    guard !== common && guard?.site === ending?.site && guard?.holds === ending?.holds;
  const last = exits.at(-1)?.guard;
  if (!last || !exits.every(same) || !isAboutReads(last.test)) return common;
  return { ...last, parent: common, depth: (common?.depth ?? 0) + 1, role: 'branch', effects: 0 };
}

function isAboutReads(test: Value): boolean {
  return comesFrom(test, 'read') && !comesFrom(test, 'counter');
}
