// What a function does with shared memory, in order: its summary, with those of the functions that it calls.
import type { AtomicMethod } from '../platform/atomics.js';
import type { FunctionCode } from '../program/ir.js';
import { remembered } from '../program/scratch.js';
import type { Site } from '../program/site.js';
import type { Cell } from './cells.js';
import { UNKNOWN, evaluate, readsIn, type Outcome, type Term } from './terms.js';

export interface Summary {
  readonly code: FunctionCode;
  /** `listener` and `timer` say who calls it. A `section` is handed to what may be a lock from outside. */
  readonly role: 'module' | 'function' | 'listener' | 'timer' | 'section';
  /** Whether it has callers that did not take it in, so that what comes before and after it is not known. */
  readonly isPartial: boolean;
  readonly steps: Step[];
  allocates?: boolean;
}

export interface Frame {
  readonly code: FunctionCode;
  readonly caller: Frame | undefined;
  readonly callSite: Site;
  readonly depth: number;
  /** The object that it is called on. */
  readonly self: Term | undefined;
  readonly constructs: boolean;
  /** The name of the parameter to which each argument went. */
  readonly arguments?: Map<Term, Term>;
}

export interface Decision {
  readonly site: Site;
  readonly test: Term;
  readonly order: number;
  readonly frame: Frame;
  /** How many statements have by then worked on the object, the arguments or the locals of their call. */
  readonly statements: number;
  /** How many decisions lead to it. */
  readonly depth: number;
  /** Whether it is the test at the head of a loop. */
  readonly bounds: boolean;
}

/** The decisions that lead to a step, the latest first. */
export interface Guard {
  readonly decision: Decision;
  readonly holds: boolean;
  readonly parent: Guard | undefined;
}

export interface Loop {
  readonly site: Site;
  readonly parent: Loop | undefined;
  readonly guard: Guard | undefined;
  readonly frame: Frame;
  /** Whether it walks a collection, and so ends by itself. */
  readonly isScan: boolean;
  readonly exits: Mark[];
}

export interface Point {
  readonly site: Site;
  readonly summary: Summary;
  readonly order: number;
  readonly frame: Frame;
  readonly guard: Guard | undefined;
  readonly loop: Loop | undefined;
}

/** What is done with the result of a read. It is `kept` when it is returned, assigned to a field or passed on. */
export type Usage = 'tested' | 'picks' | 'stored' | 'kept' | 'returned';

export interface Access extends Point {
  readonly kind: 'access';
  readonly statements: number;
  readonly cell: Cell;
  readonly atomic: AtomicMethod | undefined;
  readonly reads: boolean;
  readonly writes: boolean;
  /** The value written, or the operand of an update such as `add`. */
  readonly value: Term | undefined;
  /** For `compareExchange` and `wait`. */
  readonly expected: Term | undefined;
  /** The time-out of a wait, or how many a notify wakes. */
  readonly limit: Term | undefined;
  readonly usages: Set<Usage>;
  /** The decisions that depend on its result. */
  readonly tests: Decision[];
}

/**
 * - `send`: a message is posted, or a worker is started
 * - `poll`: `receiveMessageOnPort`
 * - `allocate`: shared memory is made
 * - `keep`: it is put into a field, or a variable that outlives the call
 * - `fill`: a view is filled with one value
 * - `again`: a function that is running is called again, now or later
 * - `unseen`: a call that was not followed, and that may use shared memory
 * - `leave`: a `return`, or a `break` out of a loop
 */
export interface Mark extends Point {
  readonly kind: 'send' | 'poll' | 'await' | 'allocate' | 'keep' | 'fill' | 'again' | 'unseen' | 'leave' | 'throw';
  /** What is awaited or returned. */
  readonly value: Term | undefined;
  /** What an `unseen` call may do. */
  readonly may?: ReadonlySet<AtomicMethod>;
}

export type Step = Access | Mark;

export const isAccess = (step: Step): step is Access => step.kind === 'access';
export const mayBe = (step: Step, ...methods: AtomicMethod[]): boolean =>
  step.kind === 'unseen' && methods.some((method) => step.may?.has(method));
export const isWait = ({ atomic }: Pick<Access, 'atomic'>): boolean => atomic === 'wait' || atomic === 'waitAsync';
export const isPureRead = (access: Access): boolean => access.reads && !access.writes && !isWait(access);

/** Whether the cell is changed in one indivisible step, which shows that its author expects other writers. */
export const isAtomicUpdate = ({ atomic, reads, writes }: Pick<Access, 'atomic' | 'reads' | 'writes'>): boolean =>
  !!atomic && reads && writes;

export const isStore = ({ reads, writes }: Pick<Access, 'reads' | 'writes'>): boolean => writes && !reads;

export function guardsOf(guard: Guard | undefined, upTo?: Guard): Guard[] {
  const guards: Guard[] = [];
  for (let each = guard; each && each !== upTo; each = each.parent) guards.push(each);
  return guards;
}

export function framesOf({ frame }: Pick<Point, 'frame'>): Frame[] {
  const frames: Frame[] = [];
  for (let each: Frame | undefined = frame; each; each = each.caller) frames.push(each);
  return frames;
}

export function loopsOf({ loop }: Point): Loop[] {
  const loops: Loop[] = [];
  for (let each = loop; each; each = each.parent) loops.push(each);
  return loops;
}

export function isWithin(point: Pick<Point, 'frame'>, frame: Frame): boolean {
  let each: Frame | undefined = point.frame;
  while (each && each !== frame) each = each.caller;
  return !!each;
}

export const isInLoop = (point: Point, loop: Loop): boolean => loopsOf(point).includes(loop);

/** Whether two points lie in the two arms of one decision. */
export function areExclusive({ guard: first }: Pick<Point, 'guard'>, { guard: second }: Pick<Point, 'guard'>): boolean {
  let a = first;
  let b = second;
  while (a && b && a.decision !== b.decision) {
    if (a.decision.depth > b.decision.depth) a = a.parent;
    else b = b.parent;
  }
  return !!a && !!b && a.holds !== b.holds;
}

/** The steps that can come after one, on one path and within one turn of its loops. */
export const stepsAfter = remembered((step: Point): readonly Step[] =>
  step.summary.steps.slice(step.order + 1).filter((each) => !areExclusive(each, step)),
);

/** A loop that waits and tests again is, as a whole, a wait that comes before whatever follows the loop. */
function isWaitLoopBefore(wait: Step, step: Point): boolean {
  const { loop } = wait;
  return isAccess(wait) && isWait(wait) && !!loop && !isInLoop(step, loop) && !areExclusive(loop, step);
}

/** Likewise, the nearest first. */
export const stepsBefore = remembered((step: Point): readonly Step[] =>
  step.summary.steps
    .slice(0, step.order)
    .filter((each) => !areExclusive(each, step) || isWaitLoopBefore(each, step))
    .reverse(),
);

export const accessesAfter = (step: Point): Access[] => stepsAfter(step).filter(isAccess);
export const accessesBefore = (step: Point): Access[] => stepsBefore(step).filter(isAccess);

export const readsTestedBy = ({ decision }: Guard): Access[] => readsIn(decision.test);

/** Whether a guard lets its path go on, given the results of accesses; `undefined` if they do not decide that. */
export function isMet({ decision, holds }: Guard, resultOf: (access: Access) => Outcome): boolean | undefined {
  const value = evaluate(decision.test, resultOf);
  return value === UNKNOWN ? undefined : Boolean(value) === holds;
}

/** The results of accesses, where only that of `access` is known. */
export const giving =
  (access: Access, value: Outcome) =>
  (each: Access): Outcome =>
    each === access ? value : UNKNOWN;

/** The innermost call that holds both. */
export function commonFrame(a: Point, b: Point): Frame | undefined {
  let own: Frame | undefined = a.frame;
  let other: Frame | undefined = b.frame;
  while (own && other && own !== other) {
    if (own.depth > other.depth) own = own.caller;
    else other = other.caller;
  }
  return own && other;
}

/** Where a step stands in the innermost function that holds both it and `other`. */
export function siteBeside(step: Point, other: Pick<Point, 'frame'>): Site {
  const shared = new Set(framesOf(other));
  return framesOf(step).findLast((frame) => !shared.has(frame))?.callSite ?? step.site;
}
