// Event emitters and targets within one thread.
import {
  call,
  callMethod,
  createPromise,
  getNamed,
  giveToOutside,
  keyOf,
  named,
  resolve,
  touch,
  type Builtin,
  type Machine,
  type Model,
} from '../../interpreter/api.js';
import { comesOnce } from '../../platform/handlers.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import { listOf } from '../../values/contents.js';
import { UNDEFINED, constant, native } from '../../values/create.js';
import { identical } from '../../values/terms.js';
import type { HeapObject, Sequence, Value } from '../../values/value.js';
import { nextEvent } from '../threads/messages.js';
import { portOf } from '../threads/ports.js';

interface Subscription {
  readonly event: unknown;
  readonly callback: Value;
  readonly once: boolean;
}

const subscriptions = new ScratchMap<HeapObject, Subscription[]>();

function subscribe(once: boolean): Builtin {
  return (m, { self, args: [event = UNDEFINED, callback = UNDEFINED], site }) => {
    if (self.kind !== 'object') return self;
    subscriptions.set(self, [...(subscriptions.get(self) ?? []), { event: keyOf(event), callback, once }]);
    touch(m, self.base?.kind === 'object' ? self.base : self, 'add', site, keyOf(event));
    // A class from outside, such as a stream, emits events of its own.
    if (self.open) giveToOutside(m, [callback], site, once || comesOnce(String(keyOf(event))) ? 'once' : 'event');
    return self;
  };
}

const emit: Builtin = (m, { self, args: [event = UNDEFINED, ...args], site }) => {
  if (self.kind !== 'object') return m.opaque();
  touch(m, self.base?.kind === 'object' ? self.base : self, 'read', site, keyOf(event));
  const all = subscriptions.get(self) ?? [];
  const matching = all.filter((each) => each.event === keyOf(event));
  subscriptions.set(
    self,
    all.filter((each) => !each.once || !matching.includes(each)),
  );
  for (const { callback } of matching) call(m, callback, self, args, site);
  return m.opaque();
};

function once(m: Machine, emitter: Value, event: Value, site: Site): Value {
  const port = portOf(emitter);
  if (port) return nextEvent(m, port, String(keyOf(event)), site);
  if (emitter.kind !== 'object') return m.trace.threads.length > 1 ? createPromise(m, site) : m.opaque();
  const promise = createPromise(m, site);
  const settle = native(
    'resolve',
    ({ args }) => (resolve(m, promise, m.collection(site, 'Array', listOf(args))), UNDEFINED),
  );
  callMethod(m, emitter, constant('once'), [event, settle], site);
  return promise;
}

const onProcessEvent: Builtin = (m, { self, args: [event = UNDEFINED, callback = UNDEFINED], site }) => {
  const atEnd = (): void => {
    m.scheduler.orderAfterAll();
    call(m, callback, self, [m.opaque()], site);
  };
  if (keyOf(event) === 'exit' || keyOf(event) === 'beforeExit')
    m.scheduler.schedule({ kind: 'io', lane: 'exit', run: atEnd, canWait: () => true });
  else giveToOutside(m, [callback], site, comesOnce(String(keyOf(event))) ? 'once' : 'event');
  return self;
};

/** The messages of a port, as `events.on` gives them. */
function iterate(m: Machine, object: HeapObject, site: Site): Sequence | undefined {
  const port = object.builtin === 'EventStream' ? portOf(getNamed(m, object, 'source', site)) : undefined;
  return port && { known: 0, length: m.opaque(), at: () => nextEvent(m, port, 'message', site, 'library') };
}

export const events: Model = {
  modules: ['events'],
  functions: {
    ...named('', ['events', 'events.EventEmitter'], (m, { site }) => m.object(site, 'EventEmitter')),
    ...named('Emitter#', ['on', 'addListener', 'prependListener'], subscribe(false)),
    'Emitter#once': subscribe(true),
    'Emitter#emit': emit,
    ...named('Emitter#', ['off', 'removeListener'], (_, { self, args: [, callback = UNDEFINED] }) => {
      if (self.kind === 'object')
        subscriptions.set(
          self,
          (subscriptions.get(self) ?? []).filter((each) => !identical(each.callback, callback)),
        );
      return self;
    }),
    ...named('process.', ['on', 'once'], onProcessEvent),
    'events.once': (m, { args: [emitter = UNDEFINED, event = UNDEFINED], site }) => once(m, emitter, event, site),
    'events.on': (m, { args: [source = UNDEFINED], site }) => m.object(site, 'EventStream', { source }),
  },
  hooks: { iterate },
};
