// The worker's side of a library: what it offers at a port, and the calls that wait for it.
import {
  exportsOf,
  giveToOutside,
  isImmediate,
  whenSettled,
  type Builtin,
  type LiveThread,
  type Machine,
} from '../../interpreter/api.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import type { Send } from '../../trace/trace.js';
import { UNDEFINED } from '../../values/create.js';
import type { ModuleInstance, Value } from '../../values/value.js';
import { parentPortOf, type Port } from '../threads/ports.js';
import { offered, type Receiver } from '../threads/remote.js';

export class Service implements Receiver {
  offered: Value | undefined;
  /** The file whose exports are offered. */
  module: ModuleInstance | undefined;
  /** Whether a call must have its result before the next one starts. */
  isSerial = false;
  #state: 'unoffered' | 'loading' | 'free' | 'busy' = 'unoffered';
  readonly #waiting: { request: Send; perform: (done: () => void) => void }[] = [];

  /** The thread behind a port of a `MessageChannel` is known only once it offers something there. */
  constructor(
    private thread: LiveThread | undefined,
    readonly port?: Port,
  ) {}

  offer(m: Machine, value: Value | undefined): void {
    this.offered = value;
    this.thread = m.thread;
    offered.set(m.thread, value);
    if (this.#state !== 'busy') this.#free(m);
  }

  /** Offers a file's exports once its top level has run to its end. */
  offerExports(m: Machine, module: ModuleInstance | undefined, site: Site): void {
    this.module = module;
    const offer = (): void => this.offer(m, module && exportsOf(m, module, site));
    if (!module?.evaluated || isImmediate(module.evaluated)) return offer();
    this.#state = 'loading';
    whenSettled(m, module.evaluated, site, offer);
  }

  accept(m: Machine, request: Send, perform: (done: () => void) => void): void {
    this.#waiting.push({ request, perform });
    const { thread } = this;
    if (this.#state !== 'unoffered' || !thread) return this.#dispatch(m);
    // Code that is not seen may make the offer. The call then goes to something unknown.
    const giveUp = (): unknown => this.#state === 'unoffered' && this.#free(m);
    const lane = m.scriptless.includes(thread) ? 'to worker' : 'last resort';
    m.scheduler.schedule({ kind: 'io', lane, thread, run: giveUp });
  }

  #free(m: Machine): void {
    this.#state = 'free';
    this.#dispatch(m);
  }

  #dispatch(m: Machine): void {
    while (this.#state === 'free' && m.strand.alive) {
      const next = this.#waiting.shift();
      if (!next) return;
      const { request: message, perform } = next;
      if (this.isSerial) this.#state = 'busy';
      const run = (): void => perform(() => this.#free(m));
      const { thread } = this;
      m.scheduler.schedule({ kind: 'message', lane: 'to worker', thread, message, guard: message.guard, run });
    }
  }
}

const services = new ScratchMap<Port, Service>();

/** What is offered at this end of a channel. */
export function serviceAt(port: Port): Service {
  const service = services.get(port) ?? new Service(port.insideOf, port);
  services.set(port, service);
  return service;
}

/** What is offered at the other end. */
export function serviceBehind(port: Port | undefined): Service | undefined {
  const [peer] = port?.peers ?? [];
  return peer && serviceAt(peer);
}

/** A worker file's call that hands its functions to the library. With no starter in sight, anyone may call them. */
export const register: Builtin = (m, { args: [functions = UNDEFINED], site }) => {
  const port = parentPortOf(m, site);
  if (port.peers.length === 0) giveToOutside(m, [functions], site, 'callback');
  serviceAt(port).offer(m, functions);
  return m.object(site, 'Registration');
};
