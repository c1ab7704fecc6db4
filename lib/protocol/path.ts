// The state of one walk through a function: where it is, under which decisions, and what its variables hold.
import type { Label, Variable } from '../program/ir.js';
import type { Site } from '../program/site.js';
import {
  guardsOf,
  type Decision,
  type Frame,
  type Guard,
  type Loop,
  type Mark,
  type Summary,
  type Usage,
} from './steps.js';
import { UNDEFINED, either, type Term } from './terms.js';

/** A variable, or a field by the spelling of its object and its name. */
type Slot = Variable | string;

/** Where a path ended up, for those that are joined again further on. */
export interface Ending {
  readonly guard: Guard | undefined;
  readonly value?: Term;
}

interface Arm {
  readonly guard: Guard | undefined;
  readonly isAlive: boolean;
  readonly changed: ReadonlyMap<Slot, Term | undefined>;
}

export class Path {
  guard: Guard | undefined;
  loop: Loop | undefined;
  isAlive = true;
  statements = 0;
  readonly decisions: Decision[] = [];
  readonly usages: { readonly term: Term; readonly usage: Usage }[] = [];
  readonly endings = new Map<Label | Frame, Ending[]>();
  readonly #values = new Map<Slot, Term>();
  /** What the slots that the current arm has changed held before it. */
  #before: Map<Slot, Term | undefined> | undefined;

  constructor(
    readonly summary: Summary,
    public frame: Frame,
  ) {}

  mark(kind: Mark['kind'], site: Site, value?: Term, may?: Mark['may']): Mark {
    const { summary, frame, guard, loop } = this;
    const mark = { kind, site, summary, order: summary.steps.length, frame, guard, loop, value, may };
    this.summary.steps.push(mark);
    if (kind === 'allocate') this.summary.allocates = true;
    return mark;
  }

  use(term: Term, usage: Usage): void {
    if (term.kind !== 'constant' && (term.kind !== 'symbol' || term.inputs.length > 0))
      this.usages.push({ term, usage });
  }

  get(slot: Slot): Term | undefined {
    return this.#values.get(slot);
  }

  set(slot: Slot, term: Term | undefined): void {
    if (this.#before && !this.#before.has(slot)) this.#before.set(slot, this.#values.get(slot));
    if (term) this.#values.set(slot, term);
    else this.#values.delete(slot);
  }

  /** Walks both arms of a decision, and goes on with what they have in common. */
  branch(site: Site, test: Term, yes: () => void, no: () => void, bounds = false): void {
    const { guard: parent, frame, summary } = this;
    const decision = {
      site,
      test,
      order: summary.steps.length,
      frame,
      statements: this.statements,
      depth: (parent?.decision.depth ?? 0) + 1,
      bounds,
    };
    this.decisions.push(decision);
    const first = this.#arm({ decision, holds: true, parent }, yes);
    const second = this.#arm({ decision, holds: false, parent }, no);
    this.isAlive = first.isAlive || second.isAlive;
    this.guard = first.isAlive === second.isAlive ? parent : (first.isAlive ? first : second).guard;
    if (first.changed.size > 0 || second.changed.size > 0) this.#merge([first, second], test);
  }

  #merge(arms: readonly Arm[], test: Term): void {
    const alive = arms.filter(({ isAlive }) => isAlive);
    // An arm that has left may come back at the end of a loop or a block, with what it assigned.
    for (const slot of new Set(arms.flatMap(({ changed }) => [...changed.keys()]))) {
      const from = alive.length === 1 && alive[0]?.changed.has(slot) ? alive : arms;
      const options = from.flatMap(
        ({ changed, isAlive }) => changed.get(slot) ?? (isAlive ? (this.get(slot) ?? []) : []),
      );
      this.set(slot, options.length > 0 ? either(options, [test]) : undefined);
    }
  }

  #arm(guard: Guard, walk: () => void): Arm {
    const outer = this.#before;
    const changed = (this.#before = new Map<Slot, Term | undefined>());
    this.guard = guard;
    this.isAlive = true;
    walk();
    this.#before = undefined;
    changed.forEach((earlier, slot) => {
      changed.set(slot, this.get(slot));
      this.set(slot, earlier);
    });
    this.#before = outer;
    return { guard: this.guard, isAlive: this.isAlive, changed };
  }

  /** Ends the path here. It goes on where `target` is joined. */
  leaveTo(target: Label | Frame, value?: Term): void {
    this.endings.get(target)?.push({ guard: this.guard, value });
    this.isAlive = false;
  }

  /** Walks a block or a call, and joins the paths that end it. Returns the value that they give. */
  join(target: Label | Frame, walk: () => void): Term {
    const { guard: entry } = this;
    const endings: Ending[] = [];
    this.endings.set(target, endings);
    walk();
    if (this.isAlive) this.leaveTo(target);
    this.endings.delete(target);
    this.isAlive = endings.length > 0;
    this.guard = endings.length === 1 ? endings[0]?.guard : entry;
    const values = endings.flatMap(({ value }) => value ?? []);
    if (values.length < 2) return values[0] ?? UNDEFINED;
    const tests = new Set(endings.flatMap(({ guard }) => guardsOf(guard, entry).map(({ decision }) => decision.test)));
    return either(values, [...tests]);
  }
}
