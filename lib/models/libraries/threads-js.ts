// The package `threads`. Its pool is given a function that spawns a worker, and tasks that are given one.
import {
  call,
  callMethod,
  getNamed,
  resolved,
  then,
  type Builtin,
  type Machine,
  type Model,
} from '../../interpreter/api.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import { UNDEFINED, constant, native, numberIn } from '../../values/create.js';
import { alternatives } from '../../values/terms.js';
import type { Invocation, Value } from '../../values/value.js';
import { formats } from '../threads/clone-losses.js';
import { portOf, type Port } from '../threads/ports.js';
import { callRemotely, moving } from '../threads/remote.js';
import { startWorker } from '../threads/workers.js';
import { register, serviceBehind } from './service.js';
import { allEnded, allSettled, inTurn, objectWith, withEveryMethod } from './support.js';

const handles = new ScratchMap<Value, Port | undefined>();

function start(isText: boolean): Builtin {
  return (m, { args: [script = UNDEFINED, options], site }) => {
    const [data, transferList] = ['workerData', 'transferList'].map((name) => getNamed(m, options, name, site));
    return startWorker(m, { kind: 'worker', isWeb: false, script, isText, data, transferList, from: site }, site)
      .object;
  };
}

/** Settles once the worker has called `expose`. */
const spawn: Builtin = (m, { args: [worker], site }) => {
  const handle = portOf(worker);
  const service = serviceBehind(handle);
  const send = (name: string | undefined, { args, site: at }: Invocation): Value => {
    const run = (copied: Value[]): Value => {
      const offered = service?.offered ?? m.opaque();
      return name ? callMethod(m, offered, constant(name), copied, at) : call(m, offered, UNDEFINED, copied, at);
    };
    return callRemotely(m, { thread: service, args, isPoolTask: false, isCloned: true, run }, at);
  };
  const proxy = withEveryMethod(m.object(site, 'Remote'), send);
  proxy.base = native('remote', (invocation) => send(undefined, invocation));
  handles.set(proxy, handle);
  const greeting = callRemotely(m, { thread: service, args: [], isPoolTask: false, run: () => UNDEFINED }, site);
  return service ? then(m, greeting, site, () => proxy) : resolved(m, site, proxy);
};

function terminate(m: Machine, proxy: Value, site: Site): Value {
  return allEnded(
    m,
    alternatives(proxy).map((each) => handles.get(each)?.worker),
    site,
  );
}

/** Each task gets a worker of its own, unless the pool has only one. */
const createPool: Builtin = (m, { args: [factory = UNDEFINED, options], site }) => {
  const option = (name: string): number | undefined => numberIn(getNamed(m, options, name, site));
  const hasOneThread = ((options && numberIn(options)) ?? option('size')) === 1;
  const isSerial = hasOneThread && (option('concurrency') ?? 1) === 1;
  const spawnOne = (): Value => call(m, factory, UNDEFINED, [], site);
  const workers = [spawnOne()];
  const tasks: Value[] = [];
  const completed = ({ site: at }: Invocation): Value => allSettled(m, tasks, at);
  return objectWith(m, site, 'Pool', {
    queue: ({ args: [task = UNDEFINED], site: at }) => {
      const worker = (workers[hasOneThread ? 0 : tasks.length] ??= spawnOne());
      const run = (): Value => then(m, worker, at, (proxy) => call(m, task, UNDEFINED, [proxy], at));
      const result = inTurn(m, isSerial ? tasks.at(-1) : undefined, at, run);
      tasks.push(result);
      return result;
    },
    completed,
    settled: completed,
    terminate: (invocation) =>
      then(m, completed(invocation), site, () =>
        allSettled(
          m,
          workers.map((worker) => then(m, worker, site, (proxy) => terminate(m, proxy, site))),
          site,
        ),
      ),
  });
};

export const threadsJs: Model = {
  modules: ['threads'],
  specifiers: [[/^threads\/worker$/, 'threads']],
  functions: {
    'threads.Worker': start(false),
    'threads.BlobWorker.fromText': start(true),
    'threads.spawn': spawn,
    'threads.Pool': createPool,
    'threads.registerSerializer': (m) => ((formats(m).isCustom = true), UNDEFINED),
    'threads.expose': register,
    'threads.Transfer': (m, { args: [value = UNDEFINED, list], site }) => moving(m, value, list, site),
    'threads.Thread.terminate': (m, { args: [proxy = UNDEFINED], site }) => terminate(m, proxy, site),
  },
};
