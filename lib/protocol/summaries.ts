// One summary for each function at which the way to an access begins.
import { nameOf } from '../flow/spelling.js';
import { LISTENING_METHODS, TIMERS, mayLock } from '../platform/callbacks.js';
import type { FunctionCode } from '../program/ir.js';
import { textOf } from '../program/site.js';
import { Path } from './path.js';
import { isAccess, type Summary } from './steps.js';
import { readsIn } from './terms.js';
import { BUDGET_EACH } from './walk-calls.js';
import { walkStatements } from './walk-statements.js';
import { Walker, type Context } from './walker.js';

function roleOf(code: FunctionCode, { flow }: Context): Summary['role'] {
  if (!code.parent) return 'module';
  const call = flow.linked.factsAt(code).handedTo.get(code)?.node;
  const name = (call && nameOf(call.callee)) ?? '';
  let listens = LISTENING_METHODS.has(name);
  flow.calls.whenListens(code, () => (listens = true));
  flow.solver.solve();
  return listens
    ? 'listener'
    : TIMERS.has(name)
      ? 'timer'
      : call && mayLock(textOf(call.callee).slice(-40))
        ? 'section'
        : 'function';
}

function summarise(code: FunctionCode, context: Context, isPartial: boolean): Summary {
  const summary: Summary = { code, role: roleOf(code, context), isPartial, steps: [] };
  const constructs = context.flow.linked.factsAt(code).constructors.has(code);
  const path = new Path(summary, { code, caller: undefined, callSite: code, depth: 0, self: undefined, constructs });
  context.followed.set(code, 0);
  path.join(path.frame, () => walkStatements(new Walker(context, path), code.body));
  // A loop's head may test what its tail reads, so the reads in a term are known only now.
  if (!summary.steps.some(isAccess)) return summary;
  for (const decision of path.decisions) {
    for (const read of readsIn(decision.test)) {
      read.tests.push(decision);
      read.usages.add('tested');
    }
  }
  for (const { term, usage } of path.usages) for (const read of readsIn(term)) read.usages.add(usage);
  return summary;
}

/** Callers come first, since a function that is part of a caller's summary needs none of its own. */
export function summariseAll(context: Context): Summary[] {
  const { levels, callees } = context.inventory;
  const called = new Set([...callees.values()].flat());
  const isStart = (code: FunctionCode): boolean =>
    !called.has(code) && !context.flow.linked.factsAt(code).handedTo.has(code);
  const isSpent = (code: FunctionCode): boolean => (context.followed.get(code) ?? 0) > BUDGET_EACH;
  const addsNothing = (code: FunctionCode): boolean =>
    !!levels.get(code) && (context.inventory.calledBy.get(code)?.every(isSpent) ?? false);
  const all = [...levels].sort(([, a], [, b]) => b - a).map(([code]) => code);
  const outermostFirst = all
    .filter((code) => !isStart(code))
    .sort((a, b) => Number(called.has(a)) - Number(called.has(b)) || depthOf(a) - depthOf(b));
  return [...all.filter(isStart), ...outermostFirst].flatMap((code) =>
    context.followed.has(code) || addsNothing(code) ? [] : summarise(code, context, called.has(code)),
  );
}

const depthOf = ({ parent }: FunctionCode): number => (parent ? 1 + depthOf(parent) : 0);
