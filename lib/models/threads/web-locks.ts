// Web Locks. The requests of one thread queue here; between threads it is the recorded holds that exclude.
// A request is granted in a later task, as in browsers. Node may grant a free lock during the call.
import {
  COUNTS,
  acquire,
  branch,
  call,
  createPromise,
  getNamed,
  isAwaited,
  isImmediate,
  markHeld,
  named,
  onRejection,
  release,
  resolve,
  statePer,
  then,
  type Builtin,
  type LiveThread,
  type Machine,
  type Model,
} from '../../interpreter/api.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import type { Acquisition, Task } from '../../trace/trace.js';
import { NULL, TRUE, UNDEFINED, isNullish, unknown } from '../../values/create.js';
import { truth } from '../../values/terms.js';
import { stringIn } from '../../values/text.js';
import type { Value } from '../../values/value.js';

interface Request {
  readonly name: string | undefined;
  readonly mode: 'shared' | 'exclusive';
  readonly steals: boolean;
  /** Whether it waits for as long as it takes, rather than trying, stealing or heeding a signal. */
  readonly blocks: boolean;
  readonly site: Site;
  /** Schedules its callback. Absent once that is done. */
  start?: () => void;
  hold?: Acquisition;
}

/** The requests that a thread has made and not finished with, oldest first. */
const queueOf = statePer<LiveThread, Request[]>(() => []);

function waitsFor(later: Request, earlier: Request): boolean {
  const isSameLock = later.name !== undefined && later.name === earlier.name;
  return isSameLock && !later.steals && (later.mode === 'exclusive' || earlier.mode === 'exclusive');
}

function startThoseInTurn(queue: readonly Request[]): void {
  for (const [place, each] of queue.entries())
    if (each.start && !queue.some((earlier, at) => at < place && waitsFor(each, earlier))) each.start();
}

/** The request that each task was scheduled to grant. */
const grants = new ScratchMap<Task, Request>();

/** The requests from whose callbacks the running code was called. */
function requestsAround(m: Machine): Request[] {
  const around: Request[] = [];
  for (let task: Task | undefined = m.task; task; task = task.resumes) {
    const granted = grants.get(task);
    if (granted) around.push(granted);
  }
  return around;
}

/** The lock is held until the callback's promise settles, or the callback throws. */
function runHolding(m: Machine, own: Request, callback: Value): Value {
  const { name, mode, blocks, site } = own;
  const queue = queueOf(m.thread);
  const key = `web lock:${name ?? '*'}`;
  m.counts.synchronizations++;
  const hold = (own.hold = acquire(m, m.event(site), { key, name: name ?? '', mode, blocks, releasesItself: true }));
  grants.set(m.task, own);
  const giveBack = (value: Value): Value => {
    release(m, hold, m.event(site));
    queue.splice(queue.indexOf(own), 1);
    for (const other of queue) if (other.hold?.key === key) markHeld(m, other.hold);
    startThoseInTurn(queue);
    return value;
  };
  const result = call(m, callback, UNDEFINED, [m.object(site, 'Lock')], site);
  const { alive } = m.strand;
  if (alive && result.kind !== 'constant' && !isImmediate(result)) {
    const { thread } = m;
    onRejection(result, ({ isCertain }) => {
      if (isCertain)
        m.scheduler.schedule({
          kind: 'microtask',
          lane: 'microtask',
          thread,
          guard: hold.guard,
          run: () => giveBack(UNDEFINED),
        });
    });
    return then(m, result, site, giveBack);
  }
  m.strand.alive = true;
  giveBack(result);
  m.strand.alive = alive;
  return result;
}

/** Goes round the lane twice, behind any wait that is added to it in the meantime. */
function whenStuck(m: Machine, run: () => void): void {
  const last = (action: () => void): void => m.scheduler.schedule({ kind: 'io', lane: 'last resort', run: action });
  last(() => last(run));
}

const request: Builtin = (m, { args, site }) => {
  const [options, callback = UNDEFINED] = args.length > 2 ? args.slice(1) : [undefined, args[1]];
  const option = (name: string): Value => getNamed(m, options, name, site);
  const onlyTries = truth(option('ifAvailable')) === TRUE;
  const steals = truth(option('steal')) === TRUE;
  const mode = stringIn(option('mode')) === 'shared' ? 'shared' : 'exclusive';
  const blocks = !onlyTries && !steals && isNullish(option('signal'));
  const own: Request = { name: stringIn(args[0]), mode, steals, blocks, site };
  const around = requestsAround(m);
  const recursions = around.filter((each) => each.site === site && each.name === own.name).length;
  if (!m.strand.alive || recursions >= COUNTS.callbackRuns) return m.opaque();
  // Whoever asks whether this code used anything shared does so before the callback has run.
  m.counts.synchronizations++;

  const { thread, task } = m;
  const queue = queueOf(thread);
  const [outcome, strand] = [createPromise(m, site), m.strand.spawn()];
  const later = (answer: () => Value): void => {
    const run = (): void => {
      m.strand = strand;
      resolve(m, outcome, answer());
    };
    m.scheduler.schedule({ kind: 'io', lane: 'early', thread, resumes: task, run });
  };
  const granted = (): Value => runHolding(m, own, callback);
  const refused = (): Value => call(m, callback, UNDEFINED, [NULL], site);
  const waitsForItself = queue.some((earlier) => waitsFor(own, earlier) && around.includes(earlier));
  if (waitsForItself && onlyTries) return (later(refused), outcome);

  own.start = (): void => {
    own.start = undefined;
    later(onlyTries ? () => branch(m, unknown('varying'), site, granted, refused) : granted);
  };
  queue.push(own);
  startThoseInTurn(queue);
  // If the holder waits for this request, its turn never comes. It is run once all else has, to record the nesting.
  if (waitsForItself) whenStuck(m, () => isAwaited(outcome) && own.start?.());
  return outcome;
};

export const webLocks: Model = {
  functions: named('', ['navigator.locks.request', 'worker_threads.locks.request'], request),
};
