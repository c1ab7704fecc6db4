// JSX elements: components are rendered with their properties, and the `onX` of the others are handlers.
import {
  COUNTS,
  addHandler,
  call,
  construct,
  getNamed,
  giveToOutside,
  named,
  noteFlag,
  ownNames,
  setProperty,
  whenSettled,
  type Builtin,
  type Machine,
  type Model,
} from '../../interpreter/api.js';
import { comesOnce } from '../../platform/handlers.js';
import { ELEMENT } from '../../program/ir.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import { UNDEFINED, constant, native } from '../../values/create.js';
import type { HeapObject, Slot, Value } from '../../values/value.js';
import { firstArgument, hasRun, isOwnFunction, runLifecycle } from './lifecycle.js';
import { Instance, isLasting } from './react-instances.js';

/** The value of each context, under the context and under its provider. */
const contexts = new ScratchMap<Value, Slot>();
/** What each `lazy` component has been asked to load. */
const loaders = new ScratchMap<Value, Value>();

function mountClass(m: Machine, type: HeapObject, props: Value, site: Site): void {
  const self = construct(m, type, [props], site);
  if (self.kind !== 'object') return;
  const setState = native('setState', ({ args: [given = UNDEFINED], site: at }) => {
    const state = getNamed(m, self, 'state', at);
    const change = isOwnFunction(given) ? call(m, given, UNDEFINED, [state, props], at) : given;
    for (const name of change.kind === 'object' ? ownNames(change) : []) {
      const value = getNamed(m, change, name, at);
      noteFlag(m, self.id, value);
      setProperty(m, state, constant(name), value, at);
    }
    return UNDEFINED;
  });
  m.define(self, 'props', props);
  m.define(self, 'setState', setState);
  runLifecycle(m, self, ['render', 'componentDidMount'], site, () => undefined);
}

function mount(m: Machine, type: Value, props: Value, instance: Instance, site: Site): void {
  const loader = loaders.get(type);
  if (loader)
    return whenSettled(m, call(m, loader, UNDEFINED, [], site), site, (module) =>
      mount(m, getNamed(m, module, 'default', site), props, instance, site),
    );
  if (!isOwnFunction(type)) return;
  if (type.closure?.fields) mountClass(m, type, props, site);
  else instance.render(() => call(m, type, UNDEFINED, [props, m.opaque()], site));
}

function renderComponent(m: Machine, type: HeapObject, props: HeapObject, site: Site): void {
  const child = Instance.current(m).keep<{ instance?: Instance; props?: HeapObject }>(site, () => ({}));
  child.props = props;
  if (child.instance) return child.instance.renderAgain([props, m.opaque()]);
  const instance = (child.instance = new Instance(m, undefined));
  const isListed = !!m.strand.loop;
  const run = (): void => {
    m.task.run = isListed
      ? { trigger: 'list item', handler: type.site, overlaps: undefined, isDisarmed: false }
      : undefined;
    mount(m, type, child.props ?? props, instance, site);
  };
  if (m.scheduler.repeat(type.site, m.thread.realm) < COUNTS.callbackRuns)
    m.scheduler.schedule({ kind: 'callback', lane: 'idle', run });
  // A component may pass a function on to code that is not followed.
  const callUnused = (): void => {
    for (const { value } of child.props?.props.values() ?? [])
      if (isOwnFunction(value) && !hasRun(m, value)) giveToOutside(m, [value], site, 'callback');
  };
  if ([...props.props.values()].some(({ value }) => isOwnFunction(value)))
    m.scheduler.schedule({ kind: 'callback', lane: 'late', run: callUnused });
}

/** Each render replaces the handlers of the last. One that has already given out work is not started afresh. */
function listen(m: Machine, handler: HeapObject, site: Site): void {
  const binding = Instance.current(m).keep<{ latest?: HeapObject }>(site, () => ({}));
  const hasHandedOff = binding.latest && m.trace.sends.some(({ task }) => task.run?.handler === handler.site);
  if (hasHandedOff || (!binding.latest && m.scheduler.repeat(handler.site, m.thread.realm) >= COUNTS.callbackRuns))
    return;
  binding.latest = handler;
  addHandler(m, handler, site, { trigger: 'event', hasMarkup: true, isOff: () => binding.latest !== handler });
}

function renderOutside(m: Machine, props: HeapObject, site: Site): void {
  for (const name of ownNames(props)) {
    const value = getNamed(m, props, name, site);
    if (value.kind === 'constant') continue;
    if (name === 'ref' && value.kind === 'object' && value.props.has('current'))
      setProperty(m, value, constant('current'), m.opaque(), site);
    else if (!/^on[A-Z]/.test(name) || value.kind !== 'object') giveToOutside(m, [value], site, 'callback');
    else if (comesOnce(name.slice(2))) giveToOutside(m, [value], site, 'once');
    else listen(m, value, site);
  }
}

const element: Builtin = (m, { args: [type = UNDEFINED, given, ...children], site }) => {
  giveToOutside(m, children.filter(isOwnFunction), site, 'callback');
  const props = given?.kind === 'object' ? given : m.object(site);
  const context = contexts.get(type);
  if (context) context.value = getNamed(m, props, 'value', site);
  else if (type.kind === 'object' && (type.closure || loaders.has(type))) renderComponent(m, type, props, site);
  else {
    if (type.kind === 'choice') giveToOutside(m, [type], site, 'callback');
    renderOutside(m, props, site);
  }
  return m.opaque();
};

/** A router that is given the component calls it. */
const lazy: Builtin = (m, { args: [loader = UNDEFINED], site }) => {
  const type = m.object(site, 'Function');
  loaders.set(type, loader);
  type.base = native('lazy', () => (mount(m, type, m.opaque(), new Instance(m, undefined), site), m.opaque()));
  return type;
};

const createContext: Builtin = (m, { args: [initial = UNDEFINED], site }) => {
  const slot = m.slot(isLasting(m, initial) ? initial : m.opaque());
  const Provider = m.object(site);
  const context = m.object(site, 'Object', { Provider, Consumer: m.opaque() });
  contexts.set(context, slot).set(Provider, slot);
  return context;
};

export const reactElements: Model = {
  functions: {
    [ELEMENT]: element,
    ...named('react.', ['createElement', 'h', 'jsx', 'jsxs', 'jsxDEV'], element),
    ...named('react.', ['memo', 'forwardRef'], firstArgument),
    'react.lazy': lazy,
    'react.createContext': createContext,
    'react.useContext': (m, { args: [context = UNDEFINED] }) => contexts.get(context)?.value ?? m.opaque(),
  },
};
