// Vue's reactive values, its lifecycle, and components that are written as an object of options.
import {
  DEPTHS,
  call,
  exportedValue,
  getNamed,
  isFunction,
  membersOf,
  named,
  ownNames,
  setProperty,
  type Builtin,
  type Hooks,
  type Machine,
  type Model,
} from '../../interpreter/api.js';
import { ScratchSet } from '../../program/scratch.js';
import { textOf, type Site } from '../../program/site.js';
import { UNDEFINED, constant, native } from '../../values/create.js';
import type { HeapObject, Value } from '../../values/value.js';
import { markAsProxy, unmarkProxy } from '../threads/clone-losses.js';
import {
  addMarkupHandlers,
  afterSetUp,
  declaredVariable,
  firstArgument,
  isOwnFunction,
  runLifecycle,
} from './lifecycle.js';

const LIFECYCLE = ['beforeCreate', 'created', 'beforeMount', 'mounted'];

/** These run after all that the component does, and mostly end its workers. */
const TEARDOWN = ['onBeforeUnmount', 'onUnmounted', 'onDeactivated', 'onScopeDispose', 'onWatcherCleanup'];

const refs = new ScratchSet<Value>();
const mounted = new ScratchSet<Value>();

function createRef(m: Machine, site: Site, value?: Value): HeapObject {
  const object = m.object(site, 'Object', value && { value });
  refs.add(object);
  return object;
}

const reactive =
  (depth: number): Builtin =>
  (m, { args: [target = UNDEFINED], site }) =>
    /\bmarkRaw\(/.test(textOf(site)) ? target : markAsProxy(m, target, site, 'a reactive object', depth);

/** A ref that the script never assigns is there for the template to bind. */
const ref: Builtin = (m, { args: [initial = UNDEFINED], site }) => {
  const name = declaredVariable(m)?.name;
  const isBound = initial.kind === 'constant' && !!name && !isAssigned(name, site.source.text);
  return refs.has(initial) ? initial : createRef(m, site, isBound ? m.opaque() : initial);
};

const isAssigned = (name: string, text: string): boolean =>
  text.split(`${name}.value`).some((after, at) => at > 0 && /^\s*((\?\?|\|\|)?=[^=]|\+\+|--|[+-]=)/.test(after));

const computed: Builtin = (m, { args: [source = UNDEFINED], site }) => {
  const getter = isFunction(source) ? source : getNamed(m, source, 'get', site);
  // What a getter has made, such as a worker, is kept. Anything else is worked out again.
  let kept: Value | undefined;
  const get = native('computed', () => {
    const firstId = m.object(site).id;
    const value = kept ?? call(m, getter, UNDEFINED, [], site);
    if ((value.kind === 'object' || value.kind === 'memory') && value.id > firstId) kept = value;
    return value;
  });
  return Object.assign(createRef(m, site), { accessors: new Map([['value', { get }]]) });
};

const unref = (m: Machine, value: Value, site: Site): Value =>
  refs.has(value) ? getNamed(m, value, 'value', site) : value;

/** A watcher is run once, after the handlers that may change its source. */
const watch: Builtin = (m, { args: [source = UNDEFINED, callback = UNDEFINED, options], site }) => {
  const run = (): void => {
    const value = isFunction(source) ? call(m, source, UNDEFINED, [], site) : unref(m, source, site);
    call(m, callback, UNDEFINED, [value.kind === 'constant' ? m.opaque() : value, m.opaque(), m.opaque()], site);
  };
  const immediate = getNamed(m, options, 'immediate', site);
  if (immediate.kind === 'constant' && immediate.value) run();
  else m.scheduler.schedule({ kind: 'event', lane: 'late', run });
  return m.opaque();
};

/** Puts what `setup` or `data` gives on the instance, where a ref reads as its value. */
function expose(m: Machine, self: HeapObject, state: Value, site: Site): void {
  for (const name of state.kind === 'object' ? ownNames(state) : []) {
    const value = getNamed(m, state, name, site);
    if (!refs.has(value)) m.define(self, name, value);
    else
      (self.accessors ??= new Map()).set(name, {
        get: native('get', () => unref(m, value, site)),
        set: native(
          'set',
          ({ args: [next = UNDEFINED] }) => (setProperty(m, value, constant('value'), next, site), next),
        ),
      });
  }
}

function createInstance(m: Machine, options: HeapObject): void {
  const { site } = options;
  const option = (name: string): Value => getNamed(m, options, name, site);
  const self = Object.assign(m.object(site), { open: true });
  const [methods, getters] = [option('methods'), option('computed')];
  const made = (name: string): Value =>
    isOwnFunction(option(name)) ? call(m, option(name), self, [m.opaque(), m.opaque()], site) : UNDEFINED;
  const bindings = made('setup');
  if (isOwnFunction(bindings)) call(m, bindings, self, [], site);
  else expose(m, self, bindings, site);
  for (const { name, callee } of methods.kind === 'object' ? membersOf(methods) : [])
    m.define(
      self,
      name,
      Object.assign(m.object(callee.site, 'Function'), {
        base: native(name, ({ args, site: at }) => call(m, callee, self, args, at)),
      }),
    );
  for (const { name, callee } of getters.kind === 'object' ? membersOf(getters) : [])
    (self.accessors ??= new Map()).set(name, { get: callee });
  expose(m, self, made('data'), site);
  for (const name of LIFECYCLE) m.define(self, name, option(name));
  runLifecycle(m, self, LIFECYCLE, site, () => {
    for (const each of [bindings, methods])
      if (each.kind === 'object' && !each.closure) addMarkupHandlers(m, self, each, /^\$/);
  });
}

function mount(m: Machine, options: Value | undefined): void {
  if (options?.kind !== 'object' || mounted.has(options) || !m.files.involvesThreads(options.site.source.path)) return;
  mounted.add(options);
  const run = (): unknown =>
    options.closure ? call(m, options, UNDEFINED, [m.opaque(), m.opaque()], options.site) : createInstance(m, options);
  m.scheduler.schedule({ kind: 'callback', lane: 'idle', run });
}

const moduleEnded: Hooks['moduleEnded'] = (m, code) => {
  const module = code.source.path.endsWith('.vue') && code.exports.has('default') && m.thread.realm.modules.get(code);
  if (module) mount(m, exportedValue(m, module, 'default', code.main));
};

export const vue: Model = {
  modules: ['vue'],
  functions: {
    'vue.ref': (m, invocation) => (reactive(DEPTHS.givenObjects)(m, invocation), ref(m, invocation)),
    'vue.shallowRef': ref,
    ...named('vue.', ['reactive', 'readonly'], reactive(DEPTHS.givenObjects)),
    ...named('vue.', ['shallowReactive', 'shallowReadonly'], reactive(0)),
    'vue.toRaw': (m, { args: [proxy = UNDEFINED] }) => unmarkProxy(m, proxy, DEPTHS.givenObjects),
    'vue.markRaw': firstArgument,
    ...named('vue.', ['onBeforeMount', 'onMounted', 'watchEffect', 'watchPostEffect'], afterSetUp),
    ...named('vue.', ['unref', 'toValue'], (m, { args: [value = UNDEFINED], site }) => unref(m, value, site)),
    ...named('', ['vue', 'vue.createApp'], (m, { args: [options] }) => (mount(m, options), m.opaque())),
    'vue.defineComponent': (m, { args: [options = UNDEFINED] }) => (mount(m, options), options),
    ...named('vue.', TEARDOWN, () => UNDEFINED),
    'vue.computed': computed,
    'vue.watch': watch,
  },
  hooks: { moduleEnded },
};
