// Where a limit, or a construct that cannot be followed, leaves out code that may matter to threads.
import type { FunctionCode } from '../program/ir.js';
import { LimitError } from '../program/limit-error.js';
import { ScratchMap } from '../program/scratch.js';
import type { Site } from '../program/site.js';
import { alternatives } from '../values/terms.js';
import type { HeapObject, Invocation, Scope, Value } from '../values/value.js';
import { CALLS, DEPTHS, LIMITS } from './limits.js';
import type { Machine } from './machine.js';

/** `cause` completes the sentence "Code is left out here because …". */
export function noteCut(m: Machine, site: Site, cause: string): void {
  const { gaps } = m.trace;
  if (m.strand.alive && gaps.at(-1)?.site !== site) gaps.push({ reason: 'cut short', site, detail: cause });
}

export function holdsSharedMemory(value: Value, depth: number = DEPTHS.givenObjects): boolean {
  return alternatives(value).some((each) => {
    if (each.kind === 'view') return each.memory.shared;
    if (each.kind === 'memory') return each.shared;
    if (each.kind === 'contents') return each.entries.some(([, item]) => holdsSharedMemory(item, depth));
    if (each.kind !== 'object' || depth === 0) return false;
    const slots = [...each.props.values(), ...(each.elements ? [each.elements] : [])];
    return slots.some((slot) => holdsSharedMemory(slot.value, depth - 1));
  });
}

function ownSharedNames({ slots }: Scope): string[] {
  return [...slots].flatMap(([{ name }, { value }]) => (name && holdsSharedMemory(value) ? name : []));
}

/** The variables in scope that hold shared memory. */
export function sharedNamesIn(scope: Scope | undefined): string[] {
  return scope ? [...ownSharedNames(scope), ...sharedNamesIn(scope.parent)] : [];
}

/** A bundle has thousands of names in one scope, and is asked at every call. */
const sharing = new ScratchMap<Scope, boolean>();

function seesSharedMemory(scope: Scope | undefined): boolean {
  if (!scope) return false;
  if (!sharing.has(scope)) sharing.set(scope, ownSharedNames(scope).length > 0);
  return sharing.get(scope) || seesSharedMemory(scope.parent);
}

function isThreadCode(m: Machine, { source: { path } }: Site): boolean {
  return path === m.thread.name || (m.files.hasMarker(path) && m.files.isSmallScript(path));
}

/** The call by which thread code led here, which is the place that its author can do something about. */
function placeInThreadCode(m: Machine, site: Site): Site {
  if (isThreadCode(m, site)) return site;
  for (let frame = m.strand.frame; frame; frame = frame.caller)
    if (frame.code.parent && isThreadCode(m, frame.callSite)) return frame.callSite;
  return m.importing.findLast((each) => isThreadCode(m, each)) ?? site;
}

/** Whether a call is past a limit, and is left out. A call that has shared memory never is: the analysis stops. */
export function mustStepOver(m: Machine, callee: HeapObject, code: FunctionCode, invocation: Invocation): boolean {
  const isTooDeep = (m.strand.frame?.depth ?? 0) >= LIMITS.callDepth;
  if (!isTooDeep && m.counts.steps <= CALLS.steps) return false;
  const { self, args, site } = invocation;
  const hasMemory = [self, ...args].some((each) => holdsSharedMemory(each)) || seesSharedMemory(callee.closure?.scope);
  const limit = isTooDeep ? `calls nested ${LIMITS.callDepth} deep` : `${CALLS.steps} steps`;
  if (isTooDeep && hasMemory) throw new LimitError(limit, site);
  if (!isTooDeep && (hasMemory || isThreadCode(m, code))) return false;
  noteCut(m, placeInThreadCode(m, site), `it passes the limit of ${limit}`);
  for (let loop = m.strand.loop; loop; loop = loop.at.loop) loop.skipsCalls = true;
  m.trace.skips.push(m.now(site));
  return true;
}

/** Notes the functions that were given another thread's memory, and that no budget ever let run. */
export function noteUnfollowedCalls(m: Machine): void {
  for (const [code, site] of m.unfollowed) {
    if (m.executed.has(code)) continue;
    m.trace.gaps.push({ reason: 'cut short', site, detail: 'the budget of steps ran out before this call' });
  }
}
