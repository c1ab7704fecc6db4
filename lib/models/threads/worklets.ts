// Audio worklets. All the modules of one context run on its one rendering thread.
import {
  callMethod,
  construct,
  instantiate,
  loadModule,
  named,
  resolved,
  statePer,
  type Builtin,
  type LiveThread,
  type Machine,
  type Model,
} from '../../interpreter/api.js';
import { ScratchMap } from '../../program/scratch.js';
import type { Site } from '../../program/site.js';
import type { Task } from '../../trace/trace.js';
import { UNDEFINED, constant, native } from '../../values/create.js';
import { alternatives } from '../../values/terms.js';
import { stringIn } from '../../values/text.js';
import type { HeapObject, Invocation, Value } from '../../values/value.js';
import { createPort, entangle, type Port } from './ports.js';
import { callRemotely } from './remote.js';
import { compileText, inlineText } from './text-scripts.js';
import { findScript, noteStart, startWorker } from './workers.js';

interface Renderer {
  readonly thread: LiveThread;
  /** Absent where the program has its context from code that is not followed. */
  context: HeapObject | undefined;
  run: Task['run'];
  hasEnded: boolean;
}

const renderersOf = statePer<Machine, Renderer[]>(() => []);
/** The port that the processor under construction is to have. */
const pendingPorts = new ScratchMap<Machine, Port>();

function rendererOf(m: Machine, context: Value): Renderer | undefined {
  const options = alternatives(context).map((each) => (each.kind === 'object' && each.base) || each);
  return renderersOf(m).findLast((each) => !!each.context && options.includes(each.context));
}

/**
 * Contexts share a thread unless they are known to render at the same time. One may have been closed, be the other
 * under an unknown name, or be replaced by the next run of the handler that made it.
 */
function rendererToReuse(m: Machine, context: HeapObject | undefined): Renderer | undefined {
  const isReplaced = (each: Renderer): boolean => each.context?.site === context?.site && each.run !== m.task.run;
  return renderersOf(m).findLast((each) => !context || !each.context || each.hasEnded || isReplaced(each));
}

function addLaterModule(m: Machine, thread: LiveThread, script: Value, site: Site): void {
  const text = inlineText(m, script, site);
  const compiled = text && compileText(m, text, site);
  const file = text ? undefined : findScript(m, script, site);
  if (text) noteStart(m, site, compiled ? site.source.path : undefined);
  const run = (): void => {
    if (file) loadModule(m, file, site);
    compiled?.prepare();
    if (compiled) instantiate(m, compiled.code);
  };
  if (file ?? compiled) m.scheduler.schedule({ kind: 'start', lane: 'start', thread, run });
}

function addModule(m: Machine, { args: [script = UNDEFINED], site }: Invocation, context?: HeapObject): Value {
  const { run } = m.task;
  const known = (context && rendererOf(m, context)) ?? rendererToReuse(m, context);
  if (known) {
    addLaterModule(m, known.thread, script, site);
    if (context) Object.assign(known, { context, run, hasEnded: false });
  } else {
    const { worker } = startWorker(m, { kind: 'worklet', isWeb: true, script }, site);
    if (worker)
      renderersOf(m).push({ thread: Object.assign(worker, { endless: true }), context, run, hasEnded: false });
  }
  return resolved(m, site, UNDEFINED);
}

const endRendering: Builtin = (m, { self }) => {
  const renderer = rendererOf(m, self);
  if (renderer) renderer.hasEnded = true;
  return m.opaque();
};

function createNode(m: Machine, { args: [context = UNDEFINED, name, options = UNDEFINED], site }: Invocation): Value {
  const [outer, inner] = [createPort(m, site), createPort(m, site)];
  const thread = (rendererOf(m, context) ?? renderersOf(m).at(-1))?.thread;
  entangle(outer, inner);
  inner.insideOf = thread;
  const run = ([copied = UNDEFINED]: Value[]): Value => {
    pendingPorts.set(m, inner);
    const processor = construct(
      m,
      m.thread.realm.globals.get(`processor ${stringIn(name)}`)?.value ?? m.opaque(),
      [copied],
      site,
    );
    const process = (): void =>
      void callMethod(m, processor, constant('process'), [m.opaque(), m.opaque(), m.opaque()], site);
    for (const lane of ['background', 'idle'] as const) m.scheduler.schedule({ kind: 'interval', lane, run: process });
    return UNDEFINED;
  };
  callRemotely(m, { thread, args: [options], isPoolTask: false, run, isOneWay: true }, site);
  return m.object(site, 'AudioNode', { port: outer.object });
}

export const worklets: Model = {
  functions: {
    ...named('', ['AudioContext', 'OfflineAudioContext', 'webkitAudioContext'], (m, { site }) => {
      const context = m.object(site, 'AudioContext');
      const add = native('addModule', (invocation) => addModule(m, invocation, context));
      m.define(context, 'audioWorklet', m.object(site, 'Object', { addModule: add }));
      return context;
    }),
    ...named('AudioContext#', ['close', 'suspend', 'startRendering'], endRendering),
    'Unknown#addModule': addModule,
    AudioWorkletNode: createNode,
    AudioWorkletProcessor: (m, { site }) =>
      m.object(site, 'AudioProcessor', { port: (pendingPorts.get(m) ?? createPort(m, site)).object }),
    registerProcessor: (m, { args: [name, processor = UNDEFINED] }) => {
      m.thread.realm.globals.set(`processor ${stringIn(name)}`, m.slot(processor));
      return UNDEFINED;
    },
  },
};
