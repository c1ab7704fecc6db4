// Catches requests to one port whose replies are told apart only by when they come, or not at all.
// Misses calls whose overlap the code does not show, as those of an exported function, and a listener that compares
// anything that may be an id.
import type { Listening, PortLog, Post } from '../../trace/messaging.js';
import type { Moment, Send, Task, Trace } from '../../trace/trace.js';
import { ancestryOf, inOneTurn, turnOf } from '../../trace/turns.js';
import { identical } from '../../values/terms.js';
import type { Value } from '../../values/value.js';
import type { Finding } from '../finding.js';
import type { Inquiry } from '../inquiry.js';
import { methodAt, nodeAt, objectName, otherSide, placeAt, quote } from '../naming.js';
import { comparesIds, differ, holdsResolver, picksOwnReply } from './callers.js';
import { capturedBy, codeOf, framesOf, nodesIn, testsIn } from './code.js';
import { mayBeLimited, mayTakeTurns, overlaps, repeatingRun, type StateUse } from './overlap.js';
import { firstIdOf, requestsWithEntry, requestsWithListener, usesOnDelivery, type Request } from './requests.js';
import { followsTimeOut } from './time-outs.js';

function* pairsOf<Item extends Post>(requests: readonly Item[]): Iterable<readonly [Item, Item]> {
  const sorted = requests.toSorted((a, b) => a.send.position - b.send.position);
  for (const [at, first] of sorted.entries()) for (const second of sorted.slice(at + 1)) yield [first, second];
}

/** Where a send's own call is made, outside the helper that sends for every caller. */
function callOf(send: Send, other: Send = send): NonNullable<Finding['other']> {
  const [own, theirs] = [framesOf(send), framesOf(other)];
  const apart = own.find((frame, at) => frame.callSite !== theirs[at]?.callSite && frame.caller);
  const site = (apart ?? own.findLast((frame) => frame.caller && !theirs.includes(frame)))?.callSite;
  return { site: site ?? send.task.run?.handler ?? send.site, thread: 'this thread' };
}

/** Between two runs of a control's handler, only a promise belongs to one run: the rest is the same page. */
const isForPage = ({ task }: Moment): boolean => task.run?.trigger === 'event' || task.run?.trigger === 'timer';

function servesOneCall(own: Value, at: Moment, twin: Value | undefined): boolean {
  if (holdsResolver(own, firstIdOf(at))) return true;
  if (twin) return (!isForPage(at) || !at.task.run?.overlaps) && differ(own, twin);
  return !isForPage(at) && [...capturedBy(own).values()].some(({ id }) => id >= firstIdOf(at));
}

/** A loop that takes messages until the right one has come. */
const listensInLoop = ({ waiter, send }: Request<Listening>): boolean =>
  !!waiter.loop && waiter.loop !== send.loop && !waiter.loop.isScan;

/** Whether a listener takes whatever comes next as the reply to its own call. */
function takesNext(request: Request<Listening>, other: Listening | undefined): boolean {
  const { waiter } = request;
  const { callback, style } = waiter;
  if (listensInLoop(request)) return false;
  if (!callback || callback.kind === 'native') return !callback || !!callback.settles;
  const code = codeOf(callback);
  if (!code || picksOwnReply(callback, other?.callback, firstIdOf(waiter))) return false;
  if (style === 'once' && code.parameters.length > 0) return true;
  // Listeners for different calls may each test for a type of their own.
  if (other && code !== codeOf(other.callback))
    return holdsResolver(callback, firstIdOf(waiter)) && (style !== 'listener' || testsIn(code).length === 0);
  return servesOneCall(callback, waiter, other?.callback);
}

/** The same question twice has the same answer, which serves both unless one listener replaces the other. */
function asksTheSame(first: Request<Listening>, second: Request<Listening>): boolean {
  const [a, b] = [first.message, second.message];
  const isSameConstant = (one: Value, other?: Value): boolean =>
    one.kind === 'constant' && !!other && identical(one, other);
  if (second.waiter.style === 'handler') return false;
  if (a.kind !== 'object' || b.kind !== 'object') return isSameConstant(a, b);
  const isWhole = !a.elements && !a.open && a.props.size === b.props.size;
  return isWhole && [...a.props].every(([key, { value }]) => isSameConstant(value, b.props.get(key)?.value));
}

/** The program has taken the first listener away, and so cancelled its call. */
const isWithdrawn = (first: Request<Listening>, second: Request<Listening>): boolean =>
  first.waiter.style !== 'handler' &&
  !!first.waiter.endedAt &&
  first.waiter.endedAt.position < second.send.position &&
  !first.waiter.endedAt.task.message &&
  !holdsResolver(first.waiter.callback ?? first.message, firstIdOf(first.send));

function lateReply(waiter: Moment, first: Send, second: Send): Finding {
  return { fault: 'lateReply', site: waiter.site, subject: objectName(first.site), other: callOf(second, first) };
}

function takenAsNextMessage(trace: Trace, port: PortLog): Finding[] {
  const requests = requestsWithListener(port);
  const finding = ({ waiter, send }: Request<Listening>, other: Send): Finding => ({
    fault: 'nextMessage',
    site: waiter.site,
    subject: objectName(send.site),
    other: callOf(other, other === send ? undefined : send),
  });
  const findings: Finding[] = [];
  const isNew = ({ waiter }: Request<Listening>): boolean => !findings.some(({ site }) => site === waiter.site);
  for (const [first, second] of pairsOf(requests)) {
    if (!isNew(first) || !isNew(second) || asksTheSame(first, second)) continue;
    if (!takesNext(second, first.waiter) || !takesNext(first, second.waiter)) continue;
    if (overlaps(trace, port, first.send, second.send)) {
      if (!isWithdrawn(first, second)) findings.push(finding(second, first.send));
    } else if (followsTimeOut(trace, port, first.send, second.send, first.waiter))
      findings.push(lateReply(second.waiter, first.send, second.send));
  }
  for (const request of requests) {
    const run = isNew(request) ? repeatingRun(trace, port, request.send) : undefined;
    // What is a constant for the one item that was followed may differ for the next.
    const mayDiffer = run?.trigger === 'list item' || !asksTheSame(request, request);
    if (run && mayDiffer && takesNext(request, undefined)) findings.push(finding(request, request.send));
  }
  return findings;
}

const isQueue = ({ subject }: StateUse): boolean => 'builtin' in subject && subject.builtin === 'Array';

/** A variable, or a property whose name is written out. */
function isPlainSlot({ touch }: StateUse): boolean {
  const place = nodeAt(placeAt(touch.site));
  return touch.action === 'assign' && (place?.kind !== 'member' || !place.computed);
}

function overwrites({ waiter: first }: Request<StateUse>, { waiter: second }: Request<StateUse>): boolean {
  const [{ key, value }, later] = [first.touch, second.touch];
  const isOnePlace = key === later.key && (key !== undefined || later.action === 'assign');
  return isOnePlace && !!value && !!later.value && servesOneCall(later.value, later, value);
}

function sharingOneSlot(trace: Trace, port: PortLog, requests: readonly Request<StateUse>[]): Finding | undefined {
  const finding = ({ waiter, send }: Request<StateUse>, other: Send): Finding => ({
    fault: 'sharedSlot',
    site: waiter.touch.site,
    subject: isPlainSlot(waiter) ? quote(placeAt(waiter.touch.site)) : objectName(waiter.touch.site),
    other: callOf(other, other === send ? undefined : send),
    detail: isPlainSlot(waiter) ? 'in one place' : 'under one key',
  });
  for (const [first, second] of pairsOf(requests)) {
    if (!overwrites(first, second)) continue;
    if (overlaps(trace, port, first.send, second.send)) return finding(second, first.send);
    if (followsTimeOut(trace, port, first.send, second.send))
      return lateReply(second.waiter.touch, first.send, second.send);
  }
  const repeated = requests.find(
    ({ waiter, send }) =>
      isPlainSlot(waiter) &&
      waiter.subject.id < firstIdOf(send) &&
      servesOneCall(waiter.touch.value as Value, send, undefined) &&
      repeatingRun(trace, port, send),
  );
  return repeated && finding(repeated, repeated.send);
}

/** The worker's last message in answer to a request, with the task in which the request arrived. */
function answerTo({ arrivals }: PortLog, request: Send): { reply: Send; arrival: Task } | undefined {
  for (const reply of arrivals.toReversed()) {
    const [arrival] = [...ancestryOf(reply.task, request.task)].filter(({ message }) => message === request);
    if (arrival) return { reply, arrival };
  }
  return undefined;
}

/** Handlers that all wait for one promise, such as that of loading, go on in the order in which they came. */
function waitsOnlyForSharedPromise(reply: Send): boolean {
  const frames = framesOf(reply);
  const awaited = frames.flatMap(({ code, callSite }) => {
    const call = nodeAt(callSite);
    const chained =
      call?.kind === 'call' && call.callee.kind === 'member' && methodAt(call) === 'then' ? [call.callee.object] : [];
    return [...chained, ...nodesIn(code).flatMap((node) => (node.kind === 'await' ? node.value : []))];
  });
  const isShared = (node: (typeof awaited)[number]): boolean =>
    node.kind === 'variable' ? !frames.some(({ code }) => code === node.variable.owner) : node.kind === 'member';
  return awaited.length > 0 && awaited.every(isShared);
}

/** The reply to the first request, if that to the second can overtake it. */
function overtakenReply(trace: Trace, port: PortLog, first: Send, second: Send): Send | undefined {
  const [slow, fast] = [answerTo(port, first), answerTo(port, second)];
  if (!slow || !fast || turnOf(slow.reply.task) === slow.arrival || inOneTurn(slow.reply, fast.reply)) return undefined;
  const isInOrder =
    [...ancestryOf(fast.reply.task, slow.arrival)].some((task) => turnOf(task) === turnOf(slow.reply.task)) ||
    mayBeLimited(trace, slow.reply, slow.arrival) ||
    mayTakeTurns(trace, fast.reply, fast.arrival) ||
    waitsOnlyForSharedPromise(slow.reply);
  return isInOrder ? undefined : slow.reply;
}

function answeredOutOfOrder(trace: Trace, port: PortLog, requests: readonly Request<StateUse>[]): Finding | undefined {
  const take = usesOnDelivery(trace, port).find(
    ({ subject, touch }) => subject === requests[0]?.waiter.subject && methodAt(touch.site) === 'shift',
  )?.touch;
  for (const [first, second] of take ? pairsOf(requests) : []) {
    const reply =
      overlaps(trace, port, first.send, second.send) && overtakenReply(trace, port, first.send, second.send);
    if (reply && take)
      return { fault: 'outOfOrder', site: take.site, subject: objectName(take.site), other: otherSide(reply, take) };
  }
  return undefined;
}

/** Whether the listener that finds the caller also checks an id. */
function checksId(trace: Trace, port: PortLog, entry: StateUse): boolean {
  const uses = usesOnDelivery(trace, port).filter(({ subject }) => subject === entry.subject);
  return [...new Set(uses.flatMap(({ touch }) => framesOf(touch).map(({ code }) => code)))].some((code) =>
    comparesIds(code),
  );
}

function foundInState(trace: Trace, port: PortLog): Finding[] {
  return requestsWithEntry(trace, port).flatMap((requests) => {
    const entry = requests[0]?.waiter;
    const finding = entry && (isQueue(entry) ? answeredOutOfOrder : sharingOneSlot)(trace, port, requests);
    return finding && !checksId(trace, port, entry) ? finding : [];
  });
}

export function checkUnmatchedReply(inquiry: Inquiry): void {
  const { trace } = inquiry;
  for (const port of trace.messaging.ports) {
    if (port.posts.length === 0 || port.listenings.length === 0) continue;
    // A thread that blocks for ever makes no second request.
    if (port.posts.some(({ send }) => inquiry.isNeverReached(send))) continue;
    const byListener = takenAsNextMessage(trace, port);
    // `resolve` and `reject` may be kept side by side, and that is one fault.
    for (const finding of byListener.length > 0 ? byListener : foundInState(trace, port).slice(0, 1))
      inquiry.report(finding);
  }
}
