// Calls into code that the analysis cannot see. Whatever they are given may be kept, called or waited for.
import { callsBackLater, isPlatform, readsWholeView, writesView } from '../platform/consumers.js';
import type { Site } from '../program/site.js';
import { itemsOf } from '../values/contents.js';
import { UNDEFINED, ZERO } from '../values/create.js';
import { alternatives } from '../values/terms.js';
import { stringIn } from '../values/text.js';
import type { HeapObject, Invocation, Memory, Unknown, Value } from '../values/value.js';
import { call } from './calls.js';
import { acquire, possiblyHeld, release } from './holds.js';
import type { Machine } from './machine.js';
import { accessRange, noteLateUse } from './memory.js';
import { portOf } from './ports.js';
import { contentsOf } from './properties.js';
import { touch } from './touches.js';

const REACH = 2;
const LISTENS = /^(on|once|addEventListener|addListener|subscribe|observe|listen|createServer)$/;

interface Given {
  readonly memories: Set<Memory>;
  readonly callbacks: HeapObject[];
}

function gather(m: Machine, value: Value, site: Site, given: Given, depth: number): void {
  for (const each of alternatives(value)) {
    if (each.kind === 'view' || each.kind === 'memory') given.memories.add(each.kind === 'view' ? each.memory : each);
    if (each.kind === 'unknown') for (const memory of each.wraps ?? []) given.memories.add(memory);
    if (each.kind === 'native' && each.name === 'resolve')
      given.callbacks.push(Object.assign(m.object(site, 'Function'), { base: each }));
    if (each.kind !== 'object') continue;
    const port = portOf(each);
    if (port) port.lent = m.thread.realm.lentHandles = true;
    if (each.builtin === 'Promise') m.thread.realm.lentHandles ||= m.trace.threads.length > 1;
    if ((each.closure?.code && !each.closure.fields) || each.base?.kind === 'native') given.callbacks.push(each);
    if (each.builtin === 'Function' || depth === REACH) continue;
    each.escaped = true;
    touch(m, each, 'read', site);
    const inner = [...[...each.props.values()].map((slot) => slot.value), ...itemsOf(contentsOf(m, each))];
    const nested = { memories: given.memories, callbacks: depth === 0 && !each.prototype ? given.callbacks : [] };
    for (const part of inner) gather(m, part, site, nested, depth + 1);
  }
}

function runCallback(m: Machine, callback: HeapObject, site: Site): void {
  const { code } = callback.closure ?? {};
  call(m, callback, m.opaque(), code?.parameters.map(() => m.opaque()) ?? [m.opaque()], site);
}

/** `name` is the package or global that it comes from, and then the names that led to it, parted by spaces. */
export function outsideValue(m: Machine, name: string): Unknown {
  const value = m.opaque();
  value.outsideName = name;
  return value;
}

/** An event can come again after any other, so what its listener does to shared memory is seen once more at the end. */
function runListener(m: Machine, callback: HeapObject, site: Site): void {
  const eventCount = (): number => m.counts.accesses + m.trace.acquisitions.length;
  const before = eventCount();
  const { guard } = m.strand;
  runCallback(m, callback, site);
  if (eventCount() === before || m.task.handsOff) return;
  m.strand.alive = true;
  m.scheduler.schedule({ kind: 'event', lane: 'late', guard, run: () => runCallback(m, callback, site) });
}

function useByPlatform(m: Machine, method: string, { args, site }: Invocation): void {
  const at = args.findIndex(({ kind }) => kind === 'view');
  const [view, next] = [args[at], args[at + 1]];
  const isWhole = !next || next.kind === 'object' || stringIn(next) !== undefined;
  if (view?.kind === 'view' && isWhole && readsWholeView(method)) accessRange(m, view, site, { reads: true, method });
  if (view?.kind === 'view' && !next && writesView(method))
    accessRange(m, view, site, { writes: true, method }, ZERO, m.opaque());
}

function scheduleCallbacks(
  m: Machine,
  callbacks: readonly HeapObject[],
  site: Site,
  kind: 'event' | 'callback' | 'io',
): void {
  for (const callback of callbacks) {
    if (m.scheduler.repeat(callback.site, m.thread.realm) > 1) continue;
    m.scheduler.schedule({
      kind,
      lane: 'idle',
      run: () => (kind === 'event' ? runListener : runCallback)(m, callback, site),
    });
  }
}

export function giveToOutside(m: Machine, values: readonly Value[], site: Site, kind: 'event' | 'callback'): void {
  const given: Given = { memories: new Set(), callbacks: [] };
  for (const value of values) gather(m, value, site, given, 0);
  for (const memory of given.memories) memory.escaped = true;
  scheduleCallbacks(m, given.callbacks, site, kind);
}

export function callOutside(m: Machine, callee: Value, invocation: Invocation, name = ''): Value {
  const { self, args, site } = invocation;
  for (const each of args) noteLateUse(m, each, 'argument', site);
  for (let loop = m.strand.loop; loop; loop = loop.at.loop) loop.callsOutside = true;
  const given: Given = { memories: new Set(), callbacks: [] };
  for (const value of [callee, ...args]) gather(m, value, site, given, 0);
  const names = callee.kind === 'unknown' ? (callee.outsideName?.split(' ') ?? []) : [];
  const listens = LISTENS.test(name) || LISTENS.test(names.at(-1) ?? '');
  const isPlatformCall = isPlatform(names[0] ?? '');
  if (isPlatformCall) useByPlatform(m, names.at(-1) ?? '', invocation);
  const shared = isPlatformCall ? [] : [...given.memories].filter((memory) => memory.shared);
  const result = m.opaque(self.kind === 'unknown' ? [self, ...args] : args);
  if (callee.kind === 'unknown') result.outsideName = callee.outsideName;
  result.needsNoThread = isPlatformCall || (callee.kind === 'unknown' && callee.needsNoThread);
  if (shared.length > 0) result.wraps = shared;
  if (applyStatedLock(m, result.outsideName, shared, given.callbacks, site)) return result;

  for (const memory of given.memories)
    memory.escaped ||= !(isPlatformCall && memory.shared && readsWholeView(names.at(-1) ?? ''));
  const maySynchronize = (): void => {
    for (const memory of shared) m.noteOutsideCall(site, memory, true, true);
  };
  if (shared.length > 0) m.trace.gaps.push({ reason: 'outside code', site, detail: result.outsideName?.split(' ')[0] });
  maySynchronize();
  if (listens || shared.length === 0)
    scheduleCallbacks(m, given.callbacks, site, listens ? 'event' : callsBackLater(names[0] ?? '') ? 'io' : 'callback');
  else if (given.callbacks.length > 0) {
    for (const callback of given.callbacks) runCallback(m, callback, site);
    maySynchronize();
  }
  return result;
}

/** Takes or releases a lock if the user's settings say that this call does, and tells whether they speak of it. */
function applyStatedLock(
  m: Machine,
  outsideName: string | undefined,
  shared: readonly Memory[],
  callbacks: readonly HeapObject[],
  site: Site,
): boolean {
  const [specifier, ...names] = outsideName?.split(' ') ?? [];
  const stated = m.files.outsideLocks.find(
    (each) => specifier === each.package || specifier?.startsWith(`${each.package}/`),
  );
  if (!stated) return false;
  const method = names.at(-1) ?? 'default';
  const key = `${stated.package}:${shared.map(({ id }) => id).join()}`;
  const locks = stated.lock.includes(method);
  m.counts.synchronizations++;
  if (locks) acquire(m, m.event(site), { key, mode: 'exclusive', name: stated.package });
  for (const callback of callbacks) call(m, callback, UNDEFINED, [], site);
  const held = stated.unlock.includes(method) || (locks && callbacks.length > 0) ? possiblyHeld(m, key) : undefined;
  if (held) release(m, held, m.event(site));
  return true;
}
