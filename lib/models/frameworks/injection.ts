// Angular and NestJS. Each decorated class has one instance, which every class that asks for it is given.
import {
  addHandler,
  call,
  construct,
  createClosure,
  membersOf,
  named,
  spread,
  statePer,
  type Builtin,
  type Hooks,
  type Machine,
  type Model,
  type LiveThread,
} from '../../interpreter/api.js';
import type { ClassCode, ImportedName } from '../../program/ir.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Trigger } from '../../trace/runs.js';
import { UNDEFINED, native } from '../../values/create.js';
import type { HeapObject, Value } from '../../values/value.js';
import { addMarkupHandlers, afterSetUp, hasRun, isOwnFunction, runLifecycle } from './lifecycle.js';

const FRAMEWORK = /^(@angular\/core$|@nestjs\/)/;
const SET_UP = [
  'ngOnChanges',
  'ngOnInit',
  'ngAfterContentInit',
  'ngAfterViewInit',
  'onModuleInit',
  'onApplicationBootstrap',
];
const LIFECYCLE = /^(ng[A-Z]|(on|before)(Module|Application))/;
const TRIGGERS: readonly (readonly [RegExp, Trigger])[] = [
  [/^(Get|Post|Put|Patch|Delete|Head|Options|All|Sse|Query|Mutation|MessagePattern|GrpcMethod)$/, 'request'],
  [/^(SubscribeMessage|EventPattern|OnEvent|HostListener)$/, 'event'],
  [/^(Cron|Interval)$/, 'timer'],
];

const codeOf = new ScratchMap<HeapObject, ClassCode>();
const singletons = statePer<LiveThread, Map<HeapObject, Value>>(() => new Map());

function instanceOf(m: Machine, type: Value | undefined): Value {
  const code = isOwnFunction(type) ? codeOf.get(type) : undefined;
  if (!code?.dependencies || !isOwnFunction(type)) return m.opaque();
  const made = singletons(m.thread);
  const known = made.get(type);
  if (known) return known;
  // Classes may ask for each other.
  made.set(type, m.opaque());
  const tokens = call(m, createClosure(m, code.dependencies, type.closure?.scope), UNDEFINED, [], code);
  const args = spread(m, tokens, code).items.map((token) => instanceOf(m, token));
  const self = construct(m, type, args, code);
  made.set(type, self);
  if (self.kind !== 'object' || !m.files.involvesThreads(code.source.path)) return self;
  // Inputs and queries are set by the framework.
  self.open = true;
  const run = (): void => runLifecycle(m, self, SET_UP, code, () => useMethods(m, self, code));
  m.scheduler.schedule({ kind: 'microtask', lane: 'microtask', guard: undefined, run });
  return self;
}

function triggerOf(decorators: readonly ImportedName[]): Trigger | undefined {
  return TRIGGERS.find(([names]) => decorators.some(({ name }) => names.test(name)))?.[1];
}

function useMethods(m: Machine, self: HeapObject, code: ClassCode): void {
  if (code.decorators.some(({ name }) => name === 'Component')) return addMarkupHandlers(m, self, self, LIFECYCLE);
  for (const { callee, name } of membersOf(self)) {
    const member = code.members.find(({ value }) => value.kind === 'function' && value.code === callee.closure?.code);
    const trigger = triggerOf(member?.decorators ?? []);
    if (trigger) addHandler(m, callee, callee.site, { trigger, self });
    else if (!LIFECYCLE.test(name)) callIfUnused(m, self, callee);
  }
}

/** A service's users may be in another program. Nothing shows that they call it while its workers are busy. */
function callIfUnused(m: Machine, self: HeapObject, method: HeapObject): void {
  const run = (): void => {
    if (hasRun(m, method)) return;
    m.scheduler.orderAfterAll();
    call(m, method, self, method.closure?.code?.parameters.map(() => m.opaque()) ?? [], method.site);
  };
  m.scheduler.schedule({ kind: 'export', lane: 'last resort', run });
}

const decorated: Hooks['decorated'] = (m, type, code) => {
  if (!code.decorators.some(({ specifier }) => FRAMEWORK.test(specifier))) return;
  codeOf.set(type, code);
  if (m.thread.kind === 'main' && m.files.involvesThreads(code.source.path))
    m.scheduler.schedule({ kind: 'callback', lane: 'idle', run: () => instanceOf(m, type) });
};

const signal: Builtin = (m, { args: [initial = UNDEFINED], site }) => {
  const slot = m.slot(initial);
  const set = (value: Value = UNDEFINED): Value => (m.write(slot, value), UNDEFINED);
  const read = m.object(site, 'Function', {
    set: native('set', ({ args }) => set(args[0])),
    update: native('update', ({ args: [change = UNDEFINED] }) => set(call(m, change, UNDEFINED, [m.read(slot)], site))),
    asReadonly: native('asReadonly', () => read),
  });
  read.base = native('signal', () => m.read(slot));
  return read;
};

export const injection: Model = {
  modules: ['@angular/core'],
  functions: {
    '@angular/core.inject': (m, { args: [token] }) => instanceOf(m, token),
    '@angular/core.signal': signal,
    '@angular/core.computed': (_, { args }) => args[0] ?? UNDEFINED,
    ...named('@angular/core.', ['effect', 'afterNextRender'], afterSetUp),
  },
  hooks: { decorated },
};
