import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import type { Task, TaskKind } from '../../trace/trace.js';
import { UNDEFINED } from '../../values/create.js';
import { guardsOf, type Guard } from '../../values/guard.js';
import { alternatives, mapChoice } from '../../values/terms.js';
import type { HeapObject, Value } from '../../values/value.js';
import type { Machine } from '../machine.js';
import { statePer } from '../model.js';
import { heldLocks, markHeld } from '../paths/holds.js';
import type { Region } from '../paths/strand.js';
import type { Lane } from './scheduler.js';

interface PromiseState {
  value?: Value;
  readonly waiting: (() => void)[];
  followers?: PromiseState[];
  rejection?: Rejection;
  catching?: ((rejection: Rejection) => void)[];
}

/** One that is not certain happens on some paths or in some schedules, and the promise may still be fulfilled. */
export interface Rejection {
  readonly isCertain: boolean;
  readonly guard: Guard | undefined;
}

const states = new ScratchMap<HeapObject, PromiseState>();

function stateOf(value: Value): PromiseState | undefined {
  return value.kind === 'object' ? states.get(value) : undefined;
}

export function createPromise(m: Machine, site: Site): HeapObject {
  const promise = m.object(site, 'Promise');
  states.set(promise, {
    value: undefined,
    waiting: [],
    followers: undefined,
    rejection: undefined,
    catching: undefined,
  });
  return promise;
}

export function reject(m: Machine, promise: HeapObject, rejection: Rejection): void {
  const state = stateOf(promise);
  if (!state || state.value || !m.strand.alive) return;
  if (state.rejection && (state.rejection.isCertain || !rejection.isCertain)) return;
  state.rejection = rejection;
  for (const handle of state.catching ?? []) handle(rejection);
}

/** Calls `handle` as soon as a rejection is seen, and again if it becomes certain. */
export function onRejection(value: Value, handle: (rejection: Rejection) => void): void {
  if (value.kind === 'choice') {
    for (const each of alternatives(value)) onRejection(each, ({ guard }) => handle({ guard, isCertain: false }));
    return;
  }
  const state = stateOf(value);
  if (state?.rejection) handle(state.rejection);
  if (state && !state.value) (state.catching ??= []).push(handle);
}

export const isRejected = (value: Value): boolean => !!stateOf(value)?.rejection?.isCertain;

export function resolve(m: Machine, promise: HeapObject, value: Value = UNDEFINED): void {
  const state = stateOf(promise);
  if (!state || state.value || !m.strand.alive) return;
  const settle = (result: Value): void => fulfil(state, result);
  keepLocks(m);
  if (alternatives(value).some(stateOf)) {
    const isOnlyPath = m.strand.guard === promise.born;
    onRejection(value, ({ guard, isCertain }) => reject(m, promise, { guard, isCertain: isCertain && isOnlyPath }));
    return whenSettled(m, value, promise.site, (result) => isRejected(value) || settle(result));
  }
  const mayBeEarly = guardsOf(m.strand.guard).some(
    ({ role, position }) =>
      position > m.task.scheduledAt && (role === 'tally' || (role === 'branch' && m.task.kind === 'message')),
  );
  // Which run of a handler passes an undecided test is not known, so the last is assumed.
  if (mayBeEarly) m.scheduler.schedule({ kind: 'microtask', lane: 'idle', run: () => settle(value) });
  else settle(value);
}

/** Whoever waits for a promise that is fulfilled under a lock goes on with that lock. */
function keepLocks(m: Machine): void {
  const taken = heldLocks(m).filter(({ task }) => task === m.task);
  if (taken.length === 0 || !m.strand.guard) return;
  const restore = (): void =>
    taken.filter(({ releases }) => releases.length === 0).forEach((lock) => markHeld(m, lock));
  m.scheduler.schedule({ kind: 'microtask', lane: 'microtask', run: restore });
}

export function resolved(m: Machine, site: Site, value: Value): HeapObject {
  const promise = createPromise(m, site);
  resolve(m, promise, value);
  return promise;
}

export function then(m: Machine, value: Value, site: Site, next: (result: Value) => Value): HeapObject {
  const promise = createPromise(m, site);
  onRejection(value, (rejection) => reject(m, promise, rejection));
  whenSettled(m, value, site, (result) => isRejected(value) || settleWith(m, promise, () => next(result)));
  return promise;
}

/** Settles a promise as some code ends. `thrown` was opened before that code began, to catch `throw`. */
export function settleAfter(m: Machine, promise: HeapObject, thrown: Region, result: Value): void {
  const { strand } = m;
  const { alive } = strand;
  const [first] = thrown.exits;
  strand.close();
  strand.alive = true;
  if (first) reject(m, promise, { guard: first.guard, isCertain: !alive });
  strand.alive = alive;
  resolve(m, promise, result);
}

export function settleWith(m: Machine, promise: HeapObject, run: () => Value): void {
  const thrown = m.strand.open('throw');
  settleAfter(m, promise, thrown, run());
}

/** A promise that is fulfilled in the same step as `source`, and does not itself count as waiting for it. */
export function sameFulfilment(m: Machine, source: HeapObject, site: Site): HeapObject {
  const promise = createPromise(m, site);
  const [from, to] = [stateOf(source), stateOf(promise) as PromiseState];
  if (from && !from.value) (from.followers ??= []).push(to);
  else to.value = from?.value ?? source;
  return promise;
}

function fulfil(state: PromiseState, result: Value): void {
  if (state.value) return;
  state.value = result;
  for (const wake of state.waiting.splice(0)) wake();
  for (const follower of state.followers ?? []) fulfil(follower, result);
}

const hasWaiters = ({ waiting, followers }: PromiseState): boolean =>
  waiting.length > 0 || !!followers?.some(hasWaiters);

export function isAwaited(promise: HeapObject): boolean {
  const state = stateOf(promise);
  return !!state && hasWaiters(state);
}

/** Whether awaiting a value certainly lets no timer or message in. */
export function isImmediate(value: Value): boolean {
  const state = stateOf(value);
  return state ? state.value !== undefined : value.kind === 'constant' || (value.kind === 'object' && !value.open);
}

/** What awaiting a value gives, as far as that is known by now. */
export function resultOf(m: Machine, value: Value): Value {
  return mapChoice(value, (each) => (stateOf(each) ? (stateOf(each)?.value ?? m.opaque()) : each));
}

/** Runs `then` in a later task of this thread, once the value is fulfilled or is certain not to be. */
export function whenSettled(
  m: Machine,
  value: Value,
  site: Site,
  then: (result: Value) => unknown,
  resumes?: Task,
): void {
  const { thread, scheduler } = m;
  const { guard } = m.strand;
  let done = false;
  const finish = (result: Value): void => {
    if (!done) then(result);
    done = true;
  };
  const options = alternatives(value);
  // Of several promises, one that only fails does not hold up the others.
  const awaited =
    options.length > 1 && !options.every(isRejected) ? options.filter((each) => !isRejected(each)) : options;
  const pending = awaited.map(stateOf).filter((state): state is PromiseState => !!state && !state.value);
  const goOn = (): void => finish(resultOf(m, value));
  const later = (kind: TaskKind, lane: Lane, run = goOn): void =>
    scheduler.schedule({ kind, lane, thread, guard, resumes, run });
  const afterEverything = (): void => {
    if (!done) scheduler.orderAfterAll();
    goOn();
  };

  const mayWaitForThread = (each: Value): boolean =>
    each.kind === 'unknown' && (!!each.wraps || (!!thread.realm.lentHandles && !each.needsNoThread));

  if (pending.length > 0) {
    let left = pending.length;
    const wake = (): unknown => --left === 0 && later('microtask', 'microtask');
    for (const state of pending) state.waiting.push(wake);
    onRejection(value, ({ isCertain }) => isCertain && later('microtask', 'microtask'));
    abandoned(m).push({
      isDone: () => done,
      resume: () => later('io', 'idle', afterEverything),
    });
  } else if (!options.some((each) => each.kind === 'unknown')) {
    later('microtask', 'microtask');
  } else if (options.some(mayWaitForThread)) {
    later('io', 'last resort', afterEverything);
  } else {
    later('io', scheduler.laneForDelay(site));
  }
}

interface Waiter {
  readonly isDone: () => boolean;
  readonly resume: () => void;
}

const abandoned = statePer<Machine, Waiter[]>(() => []);

/**
 * Runs the program to its end. A wait that nothing seen ends is then taken to end after all that has happened,
 * oldest first: that one is the innermost, and ending it may end the others.
 */
export function runToCompletion(m: Machine): void {
  const list = abandoned(m);
  m.scheduler.drain();
  for (const waiter of list) {
    if (waiter.isDone()) continue;
    m.strand.alive = true;
    waiter.resume();
    m.scheduler.drain();
  }
  list.length = 0;
}
