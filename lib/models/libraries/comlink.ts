// Comlink, and the workers that vite-plugin-comlink wraps in it.
import {
  call,
  callMethod,
  construct,
  createPromise,
  getNamed,
  resolve,
  setProperty,
  statePer,
  type Machine,
  type Model,
} from '../../interpreter/api.js';
import { ScratchMap, ScratchSet } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import type { ThreadKind } from '../../trace/trace.js';
import { UNDEFINED, constant, native } from '../../values/create.js';
import { isReference, mapChoice } from '../../values/terms.js';
import { stringIn } from '../../values/text.js';
import type { Accessor, HeapObject, Key, ModuleInstance, Value } from '../../values/value.js';
import { formats } from '../threads/clone-losses.js';
import { noteListening, parentPortOf, portOf } from '../threads/ports.js';
import { callRemotely, moving } from '../threads/remote.js';
import { startWorker } from '../threads/workers.js';
import { Service, serviceAt, serviceBehind } from './service.js';

/** `transfer` and `proxy` return what they are given, and mark it for when it is an argument or a result. */
const transfers = new ScratchMap<Value, { list: Value; site: Site }>();
const proxied = new ScratchSet<Value>();
/** For the proxy of a property: asks the other thread for its value. */
const readers = new ScratchMap<HeapObject, (site: Site) => void>();

/** The accessors of an object that has every property. */
class EveryProperty extends Map<Key, Accessor> {
  constructor(private readonly accessorFor: (name: string) => Accessor | undefined) {
    super();
  }

  override get(name: Key): Accessor | undefined {
    return typeof name === 'string' ? this.accessorFor(name) : undefined;
  }
}

function toWire(m: Machine, value: Value, site: Site): Value {
  return mapChoice(value, (each) => {
    const marked = transfers.get(each);
    if (marked) return moving(m, each, marked.list, marked.site);
    if (!proxied.has(each)) return each;
    const service = new Service(m.thread);
    service.offer(m, each);
    return proxyFor(m, service, [], site);
  });
}

/** A proxy for what a service offers, or for the property of it that `names` leads to. */
function proxyFor(m: Machine, service: Service | undefined, names: readonly string[], site: Site): HeapObject {
  const follow = (path: readonly string[], at: Site): Value =>
    path.reduce((owner, name) => getNamed(m, owner, name, at), service?.offered ?? m.opaque());
  const send = (args: readonly Value[], at: Site, run: (copied: Value[]) => Value): Value =>
    callRemotely(
      m,
      {
        thread: service,
        args,
        isPoolTask: false,
        isCloned: true,
        port: service?.port,
        toWire: (each) => toWire(m, each, at),
        run,
      },
      at,
    );

  // A property can be awaited as well as called.
  const proxy = names.length > 0 ? createPromise(m, site) : m.object(site, 'Remote');
  const fetch = (at: Site): Value => send([], at, () => follow(names, at));
  if (names.length > 0) readers.set(proxy, (at) => resolve(m, proxy, fetch(at)));

  const member = (name: string, at: Site): Value => {
    if (name === 'bind') return native(name, () => proxy);
    if (name !== 'then') return proxyFor(m, service, [...names, name], at);
    if (names.length === 0) return UNDEFINED;
    return native(name, ({ args }) => callMethod(m, fetch(at), constant(name), args, at));
  };
  const assign = (name: string, args: readonly Value[], at: Site): Value =>
    send(args, at, ([value = UNDEFINED]) => (setProperty(m, follow(names, at), constant(name), value, at), UNDEFINED));
  proxy.open = true;
  proxy.accessors = new EveryProperty((name) => ({
    get: native(name, ({ site: at }) => member(name, at)),
    set: native(name, ({ args, site: at }) => assign(name, args, at)),
  }));
  proxy.base = native('remote', ({ args, site: at, constructs }) =>
    send(args, at, (copied) => {
      const method = names.at(-1);
      if (constructs) return markProxied(construct(m, follow(names, at), copied, at));
      if (!method) return call(m, follow([], at), UNDEFINED, copied, at);
      return callMethod(m, follow(names.slice(0, -1), at), constant(method), copied, at);
    }),
  );
  return proxy;
}

function markProxied(value: Value): Value {
  return mapChoice(value, (each) => (isReference(each) && proxied.add(each), each));
}

/** The plugin's worker exposes the exports of the file. */
function startExposing(m: Machine, kind: ThreadKind, script: Value, site: Site): Service | undefined {
  const started = (module: ModuleInstance | undefined): void =>
    serviceAt(parentPortOf(m, site)).offerExports(m, module, site);
  return serviceBehind(startWorker(m, { kind, isWeb: true, script, started, from: site }, site));
}

const sharedWorkers = statePer<Machine, Map<string | undefined, Service | undefined>>(() => new Map());

export const comlink: Model = {
  modules: ['comlink'],
  specifiers: [
    [/^comlink\/.*node-adapter/, 'comlink.nodeEndpoint'],
    [/^comlink\/dist\/(?:esm|umd)\/comlink(?:\.min)?(?:\.m?js)?$/, 'comlink'],
  ],
  functions: {
    'comlink.wrap': (m, { args: [endpoint], site }) => {
      const isOwnScope = endpoint?.kind === 'native' && endpoint.name === 'globalThis';
      const port = isOwnScope ? parentPortOf(m, site) : portOf(endpoint);
      if (port) port.log.hasProxy = true;
      return proxyFor(m, serviceBehind(port), [], site);
    },
    'comlink.expose': (m, { args: [value, endpoint], site }) => {
      const port = portOf(endpoint) ?? parentPortOf(m, site);
      const isGlobal = !endpoint || endpoint.kind === 'native';
      if (isGlobal || portOf(endpoint)) noteListening(m, port, site, { event: 'message', style: 'library', isGlobal });
      serviceAt(port).offer(m, value);
      return UNDEFINED;
    },
    'comlink.proxy': (_, { args: [value = UNDEFINED] }) => markProxied(value),
    'comlink.transfer': (_, { args: [value = UNDEFINED, list = UNDEFINED], site }) => {
      if (value.kind !== 'constant') transfers.set(value, { list, site });
      return value;
    },
    'comlink.nodeEndpoint': (_, { args }) => args[0] ?? UNDEFINED,
    ComlinkWorker: (m, { args: [script = UNDEFINED], site }) =>
      proxyFor(m, startExposing(m, 'worker', script, site), [], site),
    ComlinkSharedWorker: (m, { args: [script = UNDEFINED], site }) => {
      const service = sharedWorkers(m).get(stringIn(script)) ?? startExposing(m, 'shared worker', script, site);
      sharedWorkers(m).set(stringIn(script), service);
      return proxyFor(m, service, [], site);
    },
  },
  getters: {
    Comlink: () => native('comlink'),
    'comlink.transferHandlers': (m) => ((formats(m).isCustom = true), m.opaque()),
  },
  hooks: { awaited: (_, object, site) => readers.get(object)?.(site) },
};
