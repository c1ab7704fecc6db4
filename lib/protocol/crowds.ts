// Code is its own rival where several workers run it on one memory: they are started in a loop, and it is made once.
import type { Located } from '../flow/facts.js';
import type { Flow } from '../flow/flow.js';
import { factsOf } from '../flow/gather.js';
import { nameOf, type New } from '../flow/spelling.js';
import type { Origin } from '../flow/things.js';
import { ITERATING_METHODS, startsThread } from '../platform/callbacks.js';
import type { Call, FunctionCode } from '../program/ir.js';
import { contains, textOf, type Site } from '../program/site.js';
import type { Use } from './protocol.js';
import { guardsOf, type Guard } from './steps.js';
import { numberIn, partsOf, readsIn } from './terms.js';

/** A pool calls a method in its loop, which makes an object, whose constructor starts the worker. */
const LEVELS_OF_CALLERS = 2;

/** A test such as `id === 0`, or of a count at a barrier, may let only one of the workers by. */
function maySingleOut({ decision: { test, bounds } }: Guard): boolean {
  const isOfNumber = partsOf(test).some(
    (part) =>
      part.kind === 'operation' &&
      part.operator === '===' &&
      readsIn(part).length === 0 &&
      part.operands.some((each) => numberIn(each) !== undefined),
  );
  return !bounds && (isOfNumber || readsIn(test).some(({ atomic, writes }) => !!atomic && writes));
}

export class Crowds {
  #starts: readonly Located<Call | New>[] | undefined;

  constructor(private readonly flow: Flow) {}

  runs({ site, cell, runs }: Use): boolean {
    const isFixed = cell.views.every(({ address }) => !address.varies) && !cell.index.shape;
    const isReceived =
      cell.views.some(({ route }) => route === 'received') && !cell.views.some(({ route }) => route === 'own');
    if (!isFixed || !isReceived || runs.some(({ guard }) => guardsOf(guard).some(maySingleOut))) return false;
    const starts = (this.#starts ??= this.#findStarts());
    const runsFile = (start: Located<Call | New>): boolean =>
      starts.length === 1 || this.flow.linked.leadsTo(scriptOf(start.node), site);
    return (
      cell.allocations.size > 0 &&
      ![...cell.allocations].some((origin) => this.#isMadeOften(origin)) &&
      starts.some((start) => runsFile(start) && this.#repeats(start.node, start.code))
    );
  }

  #findStarts(): Located<Call | New>[] {
    const calls = [...this.flow.linked.modules].flatMap((module) => [...factsOf(module).calls]);
    return calls.flatMap(([name, all]) => (startsThread(name) ? all.filter(({ node }) => node.kind === 'new') : []));
  }

  #isMadeOften({ site, madeAt = site }: Origin): boolean {
    const { functions } = this.flow.linked.factsAt(madeAt);
    const code = functions.findLast((each) => contains(each, madeAt)) ?? this.flow.linked.moduleAt(madeAt).main;
    return this.#repeats(madeAt, code);
  }

  #repeats(site: Site, code: FunctionCode, level = 0): boolean {
    const { loops, handedTo } = this.flow.linked.factsAt(site);
    const call = handedTo.get(code);
    const method = (call && nameOf(call.node.callee)) ?? '';
    if (
      ITERATING_METHODS.has(method) ||
      method === 'from' ||
      loops.some((loop) => contains(loop, site) && contains(code, loop))
    )
      return true;
    if (call) return this.#repeats(call.node, call.code, level);
    const callers = code.parent && level < LEVELS_OF_CALLERS ? this.flow.calls.callersOf(code) : [];
    return callers.some((each) => this.#repeats(each.node, each.code, level + 1));
  }
}

/** The text that names a worker's file: the first argument, or the import that a bundler made a class of. */
function scriptOf({ callee, args: [first] }: Call | New): string {
  return (
    (callee.kind === 'variable' &&
      callee.variable.imported?.specifier.includes('?') &&
      callee.variable.imported.specifier) ||
    (first ? textOf(first) : '')
  );
}
