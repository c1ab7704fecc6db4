import {
  call,
  createPromise,
  named,
  resolve,
  runHandler,
  type Builtin,
  type Builtins,
  type Machine,
  type Model,
} from '../../interpreter/api.js';
import { ScratchSet } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import type { Task } from '../../trace/trace.js';
import { UNDEFINED, native } from '../../values/create.js';
import { alternatives } from '../../values/terms.js';
import type { HeapObject, Value } from '../../values/value.js';

const cancelled = new ScratchSet<HeapObject>();

/** How many of the tasks that led to the current one were scheduled at this site. */
function roundsAt(task: Task | undefined, site: Site): number {
  let rounds = 0;
  for (let each = task; each; each = each.cause) if (each.scheduledBy === site) rounds++;
  return rounds;
}

function schedule(m: Machine, kind: 'timer' | 'interval' | 'microtask', site: Site, run: () => void): HeapObject {
  const timer = m.object(site, 'Timer');
  const rounds = roundsAt(m.task, site);
  if (rounds > 0 || kind === 'interval') m.thread.endless = true;
  if (rounds >= m.samples.rounds || m.scheduler.repeat(site, m.thread.realm) >= m.samples.messages) return timer;
  const isOff = (): boolean => cancelled.has(timer);
  const job = { kind, scheduledBy: site, run: (): unknown => isOff() || run() };
  const first = kind === 'interval' ? () => runHandler(m, { trigger: 'timer', site, call: run, isOff }) : job.run;
  m.scheduler.schedule({
    ...job,
    run: first,
    lane: kind === 'microtask' ? 'microtask' : m.scheduler.laneForDelay(site),
  });
  if (kind === 'interval') m.scheduler.schedule({ ...job, lane: 'idle' });
  return timer;
}

function later(kind: 'timer' | 'interval' | 'microtask', firstArgument: number): Builtin {
  return (m, { args, site }) =>
    schedule(m, kind, site, () => call(m, args[0] ?? UNDEFINED, UNDEFINED, args.slice(firstArgument), site));
}

function delay(m: Machine, site: Site, value: Value = UNDEFINED): Value {
  const promise = createPromise(m, site);
  m.scheduler.schedule({ kind: 'timer', lane: m.scheduler.laneForDelay(site), run: () => resolve(m, promise, value) });
  return promise;
}

const cancel: Builtin = (_, { args: [timer = UNDEFINED] }) => {
  for (const each of alternatives(timer)) if (each.kind === 'object') cancelled.add(each);
  return UNDEFINED;
};

const timersIn = (prefix: string): Builtins => ({
  [`${prefix}setTimeout`]: later('timer', 2),
  [`${prefix}setInterval`]: later('interval', 2),
  [`${prefix}setImmediate`]: later('timer', 1),
  ...named(prefix, ['clearTimeout', 'clearInterval', 'clearImmediate'], cancel),
});

export const timers: Model = {
  modules: ['timers', 'util'],
  specifiers: [[/^timers\/promises$/, 'timers/promises']],
  functions: {
    ...timersIn(''),
    ...timersIn('timers.'),
    ...named('', ['requestAnimationFrame', 'requestIdleCallback'], (m, { args: [callback = UNDEFINED], site }) =>
      schedule(m, 'timer', site, () => call(m, callback, UNDEFINED, [m.opaque()], site)),
    ),
    cancelAnimationFrame: cancel,
    ...named('', ['queueMicrotask', 'process.nextTick'], later('microtask', 1)),
    ...named('Timer#', ['ref', 'unref', 'refresh'], (_, { self }) => self),
    ...named(
      'timers/promises.',
      ['setTimeout', 'setImmediate', 'scheduler.wait', 'scheduler.yield'],
      (m, { args, site }) => delay(m, site, args[1]),
    ),
    'util.promisify': (m, { args: [target] }) =>
      target?.kind === 'native' && /set(Timeout|Immediate)$/.test(target.name)
        ? native('timers/promises.setTimeout')
        : m.opaque(),
  },
};
