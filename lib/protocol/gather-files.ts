// Brings in the files around those that use `Atomics`, as far as their text names something that holds the memory.
import { Flow } from '../flow/flow.js';
import type { Files } from '../flow/linked.js';
import type { Thing } from '../flow/things.js';
import type { ModuleCode } from '../program/ir.js';
import { uses } from '../project/markers.js';
import { AtomicCalls } from './atomic-calls.js';

export interface Surroundings extends Files {
  readonly core: readonly string[];
  readonly around: readonly string[];
  textOf(file: string): string;
  load(file: string): ModuleCode | undefined;
}

/** Memory goes through a few files on its way from the allocation to a use. Past these budgets it is `given`. */
const ROUNDS = 4;
const MOST_FILES = 60;

/** The names by which other files can get at the memory, give it, or call the code that uses it. */
function carriers(flow: Flow, atomics: AtomicCalls): Set<string> {
  const holds = (things: readonly Thing[]): boolean => atomics.holds(things);
  const names = new Set(flow.fields.asked.flatMap(([name, { things }]) => (holds(things) ? name : [])));
  for (const [variable, things] of flow.variables()) {
    if (!holds(things)) continue;
    const { owner } = variable;
    if (!owner.parent && flow.linked.moduleAt(owner).exports.has(variable.name)) names.add(variable.name);
    if (flow.linked.factsAt(owner).parameters.has(variable))
      for (const name of flow.calls.namesOf(owner)) names.add(name);
  }
  for (const { code } of atomics.calls.values())
    if (code.parent) for (const name of flow.calls.namesOf(code)) names.add(name);
  return names;
}

export function flowAround(files: Surroundings): Flow {
  const flow = new Flow(files);
  const add = (file: string): void => {
    const module = files.load(file);
    if (module) flow.linked.add(module);
  };
  files.core.forEach(add);
  let rest = files.around;
  for (let round = 0, room = MOST_FILES; round < ROUNDS && rest.length > 0 && room > 0; round++) {
    const atomics = new AtomicCalls(flow);
    if (atomics.origins.size === 0) break;
    const names = [...carriers(flow, atomics)].filter(
      (name) => /^[\w$]+$/.test(name) && !/^(?:\d+|buffer|default|super)$/.test(name),
    );
    const mentions = new RegExp(
      `(?<![\\w$])(?:${['SharedArrayBuffer', 'workerData', ...names].join('|').replaceAll('$', '\\$')})(?![\\w$])`,
      'g',
    );
    const found = rest.filter((file) => uses(files.textOf(file), mentions)).slice(0, room);
    if (found.length === 0) break;
    found.forEach(add);
    room -= found.length;
    rest = rest.filter((file) => !found.includes(file));
  }
  // What was guessed for want of a file must not outlast its arrival.
  const settled = new Flow(files);
  for (const module of flow.linked.modules) settled.linked.add(module);
  return rest === files.around ? flow : settled;
}
