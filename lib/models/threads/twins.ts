// Twins are workers that run one file, from one place and with one kind of data. A server starts a twin of its whole
// self for each core, and until twins share memory or a lock, a second shows nothing that the first does not.
import {
  COSTLY_WORKER_STEPS,
  holdsSharedMemory,
  statePer,
  type LiveThread,
  type Machine,
} from '../../interpreter/api.js';
import type { Site } from '../../program/site.js';
import type { Value } from '../../values/value.js';
import { kindOf } from './message-sample.js';
import type { Port } from './ports.js';

const firstStarted = statePer<Machine, Map<Site | undefined, Map<string, LiveThread>>>(() => new Map());

function firstTwinOf(m: Machine, thread: LiveThread, data: Value): LiveThread {
  const site = thread.startedAt?.site;
  const way = `${thread.name} ${kindOf(m, data)}`;
  const byWay = firstStarted(m).get(site) ?? new Map<string, LiveThread>();
  firstStarted(m).set(site, byWay.set(way, byWay.get(way) ?? thread));
  return byWay.get(way) ?? thread;
}

/** Has `run` run the file of a new worker: in its turn, or once that can show something new. */
export function scheduleStart(m: Machine, thread: LiveThread, port: Port, data: Value, run: () => void): void {
  const first = firstTwinOf(m, thread, data);
  const isGivenMemory = holdsSharedMemory(data);
  const isDue = (): boolean =>
    first.counts.accesses > 0 || first.holds.size > 0 || port.inbox.some((each) => holdsSharedMemory(each.data));
  const job = { kind: 'start', lane: 'start', thread } as const;
  const runOrHoldBack = (): void => {
    if (first.counts.steps < COSTLY_WORKER_STEPS || isGivenMemory || isDue()) return run();
    // What is sent to it is not lost, although nothing is seen to listen.
    port.log.isLent = true;
    const runAfterAll = (): void => {
      port.log.isLent = false;
      run();
    };
    m.scheduler.schedule({ ...job, isDue, run: runAfterAll });
  };
  m.scheduler.schedule({ ...job, run: runOrHoldBack });
}
