// Starting a thread, whichever API or library asks for it.
import {
  SMALL_PROGRAM_STEPS,
  giveToOutside,
  instantiate,
  loadModule,
  noteCut,
  statePer,
  type LiveThread,
  type Machine,
  type Model,
} from '../../interpreter/api.js';
import type { ModuleCode } from '../../program/ir.js';
import type { Site } from '../../program/site.js';
import { firstTask } from '../../trace/tasks.js';
import type { Thread, ThreadKind } from '../../trace/trace.js';
import { UNDEFINED } from '../../values/create.js';
import type { ModuleInstance, Value } from '../../values/value.js';
import { noteLosses } from './clone-losses.js';
import { clone, noteTransfers, transfer } from './clone.js';
import { beginSend } from './messages.js';
import { createPort, entangle, parentPorts, type Port } from './ports.js';
import { locateScript } from './scripts.js';
import { compileText, inlineText } from './text-scripts.js';
import { scheduleStart } from './twins.js';

export interface WorkerOptions {
  readonly kind: ThreadKind;
  readonly isWeb: boolean;
  /** A path, an address, or with `isText` the code itself. Absent for a worker that is only sent functions. */
  readonly script: Value | undefined;
  readonly isText?: boolean;
  readonly data?: Value;
  /** Whether `data` is cloned as it is, with no library in between. */
  readonly clonesData?: boolean;
  readonly transferList?: Value;
  /** Where the path was given, if that is not where the worker starts. */
  readonly from?: Site;
  /** Whether it is the settings that ask for it. */
  readonly isStated?: boolean;
  /** Runs on the new thread once its file has been run. */
  readonly started?: (module: ModuleInstance | undefined) => void;
}

/** What a thread was handed at its start. */
interface Given {
  workerData?: Value;
  readonly environment: Map<string, Value>;
}

export const givenTo = statePer<Thread, Given>(() => ({ environment: new Map() }));

function depthOf(thread: Thread): number {
  return thread.parent ? depthOf(thread.parent) + 1 : 0;
}

export function noteStart(m: Machine, site: Site, file: string | undefined, isStated = false): void {
  m.trace.starts.push({ site, file, isStated, isOnBehalf: firstTask(m.task).kind === 'export' });
}

/** The file that an address names, or else one that the settings name for the starter. */
export function findScript(m: Machine, script: Value, site: Site, isStated = false): string | undefined {
  const { file: found, address } = locateScript(m, script, site);
  const stated = found ? [] : m.files.statedWorkers(site.source.path);
  const file = stated.length > 0 ? stated[m.scheduler.repeat(stated, m.thread.realm) % stated.length]?.file : found;
  noteStart(m, site, file, isStated || stated.length > 0);
  if (!file)
    m.trace.gaps.push(address ? { reason: 'missing file', site, detail: address } : { reason: 'unknown worker', site });
  return file;
}

/** Starts a thread, and returns the starter's end of the channel to it. */
export function startWorker(m: Machine, options: WorkerOptions, site: Site): Port {
  const handle = createPort(m, site, 'Worker');
  m.counts.handOffs++;
  const earlier = m.scheduler.repeat(site, m.trace);
  const isCapped = m.trace.threads.length >= m.samples.threads || depthOf(m.thread) >= m.samples.threadDepth;
  const isSurplus =
    isCapped || earlier >= (m.counts.steps < SMALL_PROGRAM_STEPS ? m.samples.threadsPerSite : m.samples.workers);
  if (isCapped && earlier === 0) noteCut(m, site, 'its thread is past the limit on threads or on their nesting');
  if (isSurplus || !m.strand.alive) return handle;

  const { kind, isWeb, script, data = UNDEFINED } = options;
  const text = script && (options.isText ? script : inlineText(m, script, site));
  const file = script && !text ? findScript(m, script, options.from ?? site, options.isStated) : undefined;
  const compiled = text && compileText(m, text, site);
  if (text || !script) noteStart(m, options.from ?? site, compiled || !script ? site.source.path : undefined);
  const send = beginSend(m, site);
  const thread = m.addThread({ kind, isWeb, name: file ?? site.source.path, startedAt: send });
  const inside = createPort(m, site);
  entangle(handle, inside);
  handle.worker = handle.log.worker = inside.insideOf = inside.log.scopeOf = thread;
  send.receivers.push(thread);
  const moved = transfer(m, options.transferList ?? UNDEFINED, site);
  const given = givenTo(thread);
  parentPorts.set(thread, inside);
  if (options.clonesData) noteLosses(m, data, [options.transferList ?? UNDEFINED], moved, send);
  given.workerData = clone(m, data, send, moved);
  for (const [key, value] of givenTo(m.thread).environment) given.environment.set(key, clone(m, value, send));
  noteTransfers(m, moved, site);
  m.trace.edges.push({ from: send, to: { thread, position: 0 }, kind: 'start' });

  if (script && !file && !compiled) {
    inside.log.isLent = true;
    giveToOutside(m, [data], site, 'callback');
    m.scriptless.push(thread);
  } else {
    const run = (): void => {
      const module = runScript(m, thread, file ?? compiled, site);
      options.started?.(module);
    };
    scheduleStart(m, thread, inside, given.workerData, run);
    if (compiled?.isPartial) m.scriptless.push(thread);
  }
  return handle;
}

function runScript(
  m: Machine,
  thread: LiveThread,
  script: string | ReturnType<typeof compileText>,
  site: Site,
): ModuleInstance | undefined {
  if (typeof script === 'string') return loadModule(m, script, site, thread.isWeb);
  if (!script) return undefined;
  script.prepare();
  return instantiate(m, script.code, true);
}

/** An entry file that uses a starter's data or messages is a worker whose starter was not found. */
function noteActsAsWorker(m: Machine, { source, main }: ModuleCode): void {
  if (m.thread.kind !== 'main' || source.path !== m.thread.name) return;
  const port = parentPorts.get(m.thread);
  if (port?.listeners.length) m.trace.actsAsWorker = port.object.site;
  else if (givenTo(m.thread).workerData) m.trace.actsAsWorker = { source, start: main.start, end: main.start };
}

export const workers: Model = { hooks: { moduleEnded: noteActsAsWorker } };
