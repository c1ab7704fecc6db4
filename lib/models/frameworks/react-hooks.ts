// The hooks in which a component keeps its workers and buffers.
import { call, isFunction, named, noteFlag, type Builtin, type Machine, type Model } from '../../interpreter/api.js';
import { ScratchSet } from '../../program/scratch.js';
import { itemsOf, listOf } from '../../values/contents.js';
import { UNDEFINED, native } from '../../values/create.js';
import type { Slot, Value } from '../../values/value.js';
import { firstArgument, soon } from './lifecycle.js';
import { Instance, isLasting } from './react-instances.js';

interface Dependent {
  dependencies?: readonly Value[];
}

/** Whether a hook runs in this render: in the first, and when it depends on something new in the state. */
function isDue(m: Machine, hook: Dependent, list: Value | undefined): boolean {
  const contents = list?.kind === 'object' ? list.elements?.value : undefined;
  const earlier = hook.dependencies;
  hook.dependencies = contents?.kind === 'contents' ? itemsOf(contents) : [];
  return !earlier || hook.dependencies.some((each) => received.has(each) && !earlier.includes(each));
}

/** The objects that setters have been given, and the memoized values that were made from them. */
const received = new ScratchSet<Value>();

const useEffect: Builtin = (m, { args: [effect = UNDEFINED, dependencies], site }) => {
  const hook = Instance.current(m).keep<Dependent & { hasStarted?: boolean }>(site, () => ({}));
  // An effect that has started workers would end them before it ran again.
  if (isDue(m, hook, dependencies) && !hook.hasStarted)
    soon(m, () => {
      const before = m.trace.threads.length;
      call(m, effect, UNDEFINED, [], site);
      hook.hasStarted = m.trace.threads.length > before;
    });
  return UNDEFINED;
};

const useMemo: Builtin = (m, { args: [compute = UNDEFINED, dependencies], site }) => {
  const hook = Instance.current(m).keep<Dependent & { value?: Value }>(site, () => ({}));
  const isAgain = !!hook.dependencies;
  if (isDue(m, hook, dependencies)) {
    hook.value = call(m, compute, UNDEFINED, [], site);
    if (isAgain) received.add(hook.value);
  }
  return hook.value ?? UNDEFINED;
};

function setter(m: Machine, instance: Instance, slot: Slot): Value {
  return native('setState', ({ args: [given = UNDEFINED], site }) => {
    const value = isFunction(given) ? call(m, given, UNDEFINED, [slot.value], site) : given;
    noteFlag(m, slot.id, value);
    if (!isLasting(m, value) || !m.strand.alive) return UNDEFINED;
    received.add((slot.value = value));
    instance.renderAgain();
    return UNDEFINED;
  });
}

/** Any other state is unknown, so that it stands for what every render may see. */
const useState: Builtin = (m, { args: [initial = UNDEFINED], site }) => {
  const instance = Instance.current(m);
  const slot = instance.keep(site, () => {
    const state = isFunction(initial) ? call(m, initial, UNDEFINED, [], site) : initial;
    return m.slot(isLasting(m, state) || (state.kind === 'object' && isFunction(initial)) ? state : m.opaque());
  });
  return m.collection(site, 'Array', listOf([slot.value, setter(m, instance, slot)]));
};

export const reactHooks: Model = {
  modules: ['react'],
  specifiers: [[/^(preact(\/hooks|\/compat)?|react\/jsx(-dev)?-runtime)$/, 'react']],
  functions: {
    ...named('react.', ['useEffect', 'useLayoutEffect'], useEffect),
    'react.useState': useState,
    'react.useRef': (m, { args: [current = UNDEFINED], site }) =>
      Instance.current(m).keep(site, () => m.object(site, 'Object', { current })),
    'react.createRef': (m, { site }) => m.object(site, 'Object', { current: m.opaque() }),
    'react.useMemo': useMemo,
    ...named('react.', ['useCallback', 'useEffectEvent'], firstArgument),
  },
};
