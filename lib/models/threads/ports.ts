// The ends of message channels: workers, `parentPort`, `MessageChannel` and `BroadcastChannel`.
import { statePer, type LiveThread, type Machine } from '../../interpreter/api.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import type { Listening, PortLog } from '../../trace/messaging.js';
import type { Send, Thread } from '../../trace/trace.js';
import type { Guard } from '../../values/guard.js';
import { alternatives } from '../../values/terms.js';
import type { HeapObject, Value } from '../../values/value.js';

export interface Listener {
  readonly event: string;
  readonly thread: LiveThread;
  readonly guard: Guard | undefined;
  readonly once: boolean;
  /** What the program passed, so that it can be removed again. */
  readonly identity?: Value;
  /** The `AbortSignal` that removes it. */
  readonly signal?: Value;
  /** The promise that it does nothing but settle. */
  readonly settles?: HeapObject;
  readonly record: Listening;
  readonly run: (data: Value, ports: Value) => void;
}

interface Envelope {
  data: Value;
  send: Send;
  guard: Guard | undefined;
  readonly ports: Value;
  /** Past the sample, a message still orders its two threads but is not handled. */
  readonly isSurplus: boolean;
  /** Whether its sender blocked after its previous message, which has then most likely been dealt with in full. */
  readonly followsWait: boolean;
  /** Whether it is sent in place of the message before it, on a path that excludes that one's. */
  readonly isAlternative: boolean;
}

export interface Port {
  readonly object: HeapObject;
  readonly log: PortLog;
  readonly inbox: Envelope[];
  peers: Port[];
  listeners: Listener[];
  /** For the starter's end of a worker: that worker. */
  worker?: LiveThread;
  /** For a worker's own end: that worker. */
  insideOf?: LiveThread;
  lastSentAt?: number;
  isDeliveryDue?: boolean;
  broadcastName?: Value;
  /** Sends each earlier broadcast to a channel that opens later. */
  broadcasts?: ((peer: Port) => void)[];
}

const ports = new ScratchMap<HeapObject, Port>();

export const portsIn = statePer<Machine, Port[]>(() => []);

/** Each thread's own end of the channel to whoever started it. */
export const parentPorts = new ScratchMap<Thread, Port>();

export function createPort(m: Machine, site: Site, builtin = 'MessagePort'): Port {
  const object = m.object(site, builtin);
  const log = { object, createdAt: m.now(site), listenings: [], posts: [], arrivals: [], deliveries: [], calls: [] };
  const port: Port = { object, log, inbox: [], peers: [], listeners: [] };
  m.trace.messaging.ports.push(log);
  ports.set(port.object, port);
  portsIn(m).push(port);
  return port;
}

export function entangle(a: Port, b: Port): void {
  a.peers = [b];
  b.peers = [a];
}

export function portOf(value: Value | undefined): Port | undefined {
  for (const each of value ? alternatives(value) : []) {
    const port = each.kind === 'object' ? (ports.get(each) ?? portOf(each.base)) : undefined;
    if (port) return port;
  }
  return undefined;
}

/** In a file whose starter is not known, this is a port with nothing known at its other end. */
export function parentPortOf(m: Machine, site: Site): Port {
  const port = parentPorts.get(m.thread) ?? createPort(m, site);
  parentPorts.set(m.thread, port);
  return port;
}

export function noteListening(
  m: Machine,
  port: Port,
  site: Site,
  { event, style, callback, isGlobal = false }: Pick<Listening, 'event' | 'style'> & Partial<Listening>,
): Listening {
  const listening = { ...m.now(site), event, style, callback, isGlobal, endedAt: undefined };
  port.log.listenings.push(listening);
  return listening;
}

export function removeListeners(m: Machine, port: Port, site: Site, matches: (listener: Listener) => boolean): void {
  const removed = port.listeners.filter(matches);
  if (removed.length === 0) return;
  for (const { record } of removed) record.endedAt = m.now(site);
  port.listeners = port.listeners.filter((listener) => !removed.includes(listener));
}
