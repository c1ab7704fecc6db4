// Calls that are answered from another thread: a pool's tasks, and calls through a proxy.
import {
  createPromise,
  getNamed,
  resolve,
  spread,
  whenSettled,
  type LiveThread,
  type Machine,
} from '../../interpreter/api.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import { createTask, type Send, type Thread } from '../../trace/trace.js';
import { listOf } from '../../values/contents.js';
import { UNDEFINED } from '../../values/create.js';
import { alternatives, mapChoice } from '../../values/terms.js';
import type { HeapObject, Value } from '../../values/value.js';
import { formats, noteLosses } from './clone-losses.js';
import { clone, noteTransfers, transfer } from './clone.js';
import { isPastSample } from './message-sample.js';
import { beginSend } from './messages.js';
import type { Port } from './ports.js';

/** What each worker last offered to its pool or to a proxy. */
export const offered = new ScratchMap<Thread, Value | undefined>();

/** Decides when, and on which thread, a call that has been sent is run. */
export interface Receiver {
  /** `perform` calls `done` once the call has its result. */
  accept(m: Machine, request: Send, perform: (done: () => void) => void): void;
}

export interface RemoteCall {
  /** A thread runs the call as soon as it arrives. */
  readonly thread: LiveThread | Receiver | undefined;
  readonly args: readonly Value[];
  readonly transferList?: Value;
  /** Whether it may wait in a queue, to be copied only when its turn comes. */
  readonly isPoolTask: boolean;
  /** Whether the library hands arguments and results to the structured clone as they are. */
  readonly isCloned?: boolean;
  /** The port at which the call arrives, for a library that does not wait until the other side listens. */
  readonly port?: Port;
  readonly isOneWay?: boolean;
  /** What is sent in place of an argument or of the result. */
  readonly toWire?: (value: Value) => Value;
  /** Runs on the other thread, with the copied arguments. */
  readonly run: (args: Value[]) => Value;
  /** Runs on the other thread in place of a reply, for a caller that has blocked. */
  readonly onResult?: () => void;
}

/** An argument or a result that says what to transfer with it: by default itself, or the buffer of a view. */
export function moving(m: Machine, value: Value, list: Value | undefined, site: Site): HeapObject {
  const own = value.kind === 'view' ? value.memory : value;
  return m.object(site, 'Moving', { value, list: list ?? m.collection(site, 'Array', listOf([own])) });
}

const isMoving = (value: Value): value is HeapObject => value.kind === 'object' && value.builtin === 'Moving';

/** Copies values for the other thread, and moves what they or `transferList` say. */
function pack(m: Machine, values: readonly Value[], transferList: Value, send: Send, isCloned: boolean): Value[] {
  const known = m.strand.narrowAll(values);
  const lists = known.filter(isMoving).map((each) => ({ list: getNamed(m, each, 'list', each.site), site: each.site }));
  const moves = [{ list: transferList, site: send.site }, ...lists].map(({ list, site }) => ({
    moved: transfer(m, list, site),
    site,
  }));
  const bare = known.map((value) =>
    mapChoice(value, (each) => (isMoving(each) ? getNamed(m, each, 'value', each.site) : each)),
  );
  const all = new Set(moves.flatMap(({ moved }) => [...moved]));
  const message = m.collection(send.site, 'Array', listOf(bare));
  if (isCloned) noteLosses(m, message, [transferList, ...lists.map(({ list }) => list)], all, send);
  const copied = clone(m, message, send, all);
  for (const { moved, site } of moves) noteTransfers(m, moved, site);
  return spread(m, copied, send.site).items;
}

/** A result that may be unknown, and is no promise that was seen, comes after the events that the caller has waiting. */
function mayTakeLong(result: Value): boolean {
  const all = alternatives(result);
  return (
    all.some(({ kind }) => kind === 'unknown') &&
    !all.some((each) => each.kind === 'object' && each.builtin === 'Promise')
  );
}

export function callRemotely(m: Machine, remote: RemoteCall, site: Site): HeapObject {
  const { thread, args, transferList = UNDEFINED, isPoolTask, isOneWay, toWire = (value) => value, run } = remote;
  const promise = createPromise(m, site);
  const caller = m.thread;
  const request = beginSend(m, site, isPoolTask);
  const isCloned = !!remote.isCloned && !formats(m).isCustom;
  const copied = pack(m, args.map(toWire), transferList, request, isCloned);
  remote.port?.log.arrivals.push(request);
  m.counts.handOffs++;
  if (!thread || isPastSample(m, site, thread, copied[0] ?? UNDEFINED)) return promise;

  const answer = (result: Value): void => {
    const reply = beginSend(m, site);
    reply.receivers.push(caller);
    const [value] = pack(m, [toWire(result)], UNDEFINED, reply, isCloned && !formats(m).isCustom);
    const receive = (): void => {
      m.scheduler.order(reply, 'message');
      request.settledAt = m.position;
      resolve(m, promise, value);
    };
    const { guard } = request;
    m.scheduler.schedule({ kind: 'message', lane: 'to parent', thread: caller, message: reply, guard, run: receive });
  };
  const perform = (done?: () => void): void => {
    // However long it has waited, it is the call that led to this task.
    const { firstId } = m.task;
    m.task = createTask('message', m.thread, request.task, request.position, { message: request });
    m.task.firstId = firstId;
    request.receivers.push(m.thread);
    m.scheduler.order(request, 'message');
    const result = run(copied);
    const finish = (value: Value): void => {
      (remote.onResult ?? answer)(value);
      done?.();
    };
    if (isOneWay || !m.strand.alive) {
      // A call that throws frees its thread too.
      m.strand.alive = true;
      done?.();
    } else if (result.kind === 'unknown') finish(result);
    else if (mayTakeLong(result)) m.scheduler.schedule({ kind: 'io', lane: 'idle', run: () => finish(result) });
    else whenSettled(m, result, site, finish);
  };
  if ('accept' in thread) thread.accept(m, request, perform);
  else m.scheduler.schedule({ kind: 'message', lane: 'to worker', thread, message: request, run: perform });
  return promise;
}
