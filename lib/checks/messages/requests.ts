// A request is a post with whatever is set up for its reply: a listener, or an entry in the program's own state.
import { BUDGETS } from '../../trace/budgets.js';
import { commonFrame } from '../../trace/frames.js';
import { groupBy } from '../../trace/lists.js';
import type { Listening, PortLog, Post } from '../../trace/messaging.js';
import type { Moment, Trace } from '../../trace/trace.js';
import { turnOf } from '../../trace/turns.js';
import { exclusive } from '../../values/guard.js';
import type { Value } from '../../values/value.js';
import { holdsResolver } from './callers.js';
import { codeOf } from './code.js';
import { startOfRun, stateUsesIn, type StateUse } from './overlap.js';

export interface Request<Waiter> extends Post {
  readonly waiter: Waiter;
}

/** Everything made from this id on may belong to the call. */
export const firstIdOf = ({ task }: Moment): number => turnOf(startOfRun(task)).firstId ?? 0;

/** Gives each waiter the post of its own call: the one that shares the innermost frame with it, and then the nearest. */
function pair<Waiter>(
  port: PortLog,
  waiters: readonly Waiter[],
  momentOf: (waiter: Waiter) => Moment,
): Request<Waiter>[] {
  const free = new Set(port.posts);
  return waiters.slice(0, BUDGETS.requestsPerPort).flatMap((waiter) => {
    const at = momentOf(waiter);
    const depth = ({ send }: Post): number => commonFrame(send, at)?.depth ?? 0;
    const distance = ({ send }: Post): number => Math.abs(send.position - at.position);
    const [post] = [...free]
      .filter(({ send }) => send.task === at.task && !exclusive(send.guard, at.guard))
      .sort((a, b) => depth(b) - depth(a) || distance(a) - distance(b));
    return post && free.delete(post) ? { ...post, waiter } : [];
  });
}

export function requestsWithListener(port: PortLog): Request<Listening>[] {
  const listenings = port.listenings.filter(({ event, style }) => event === 'message' && style !== 'library');
  return pair(port, listenings, (listening) => listening);
}

/** Whether a value is how a reply gets back to a caller: a `resolve`, a callback, or a server's response. */
function isCaller(value: Value, at: Moment): boolean {
  const isCallback = (each: Value): boolean => !!codeOf(each);
  const isRecord = value.kind === 'object' && value.builtin === 'Object' && !value.prototype;
  return (
    isCallback(value) ||
    (value.kind === 'unknown' && at.task.run?.trigger === 'request') ||
    (isRecord && [...value.props.values()].some((slot) => isCallback(slot.value))) ||
    holdsResolver(value, firstIdOf(at))
  );
}

/** The uses of state by the listeners of a port. */
export const usesOnDelivery = (trace: Trace, { deliveries }: PortLog): StateUse[] =>
  deliveries.flatMap(({ task }) => stateUsesIn(trace, task));

/** The requests that leave their caller where a standing listener looks for it, for each such place. */
export function requestsWithEntry(trace: Trace, port: PortLog): Request<StateUse>[][] {
  const looks = usesOnDelivery(trace, port).filter(({ touch }) => touch.action !== 'assign');
  if (looks.length === 0) return [];
  const looked = groupBy(looks, ({ subject }) => subject);
  const isEntry = ({ subject, touch }: StateUse): boolean =>
    (touch.action === 'assign' || touch.action === 'add') &&
    !!touch.value &&
    !!looked.get(subject)?.some(({ touch: { key } }) => key === undefined || key === touch.key) &&
    isCaller(touch.value, touch);
  const tasks = [...new Set(port.posts.map(({ send }) => send.task))];
  const entries = tasks.flatMap((task) => stateUsesIn(trace, task).filter(isEntry));
  const bySubject = groupBy(entries, ({ subject }) => subject);
  return [...bySubject.values()].map((uses) => pair(port, uses, ({ touch }) => touch));
}
