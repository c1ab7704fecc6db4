// Which of the messages from one place are handled. One helper may send every command of a program.
import { COUNTS, contentsOf, noteCut, statePer, type Machine } from '../../interpreter/api.js';
import type { Site } from '../../program/site.js';
import { itemsOf } from '../../values/contents.js';
import type { Value } from '../../values/value.js';

const kindsSent = statePer<object, Map<Site, Set<string>>>(() => new Map());

/** The words at the top of a message, among which programs put its type. */
export function kindOf(m: Machine, message: Value): string | undefined {
  const parts =
    message.kind === 'object'
      ? [...[...message.props.values()].map(({ value }) => value), ...itemsOf(contentsOf(m, message))]
      : [message];
  const words = parts.flatMap((part) => (part.kind === 'constant' && typeof part.value === 'string' ? part.value : []));
  return words.length > 0 ? words.join() : undefined;
}

/** Counts a message. Past the sample, only the first of each kind is handled, and past the kinds the trace says so. */
export function isPastSample(m: Machine, site: Site, receiver: object, message: Value): boolean {
  const isPast = m.scheduler.repeat(site, receiver) >= m.samples.messages;
  // The turns of a loop are alike, whatever names they carry.
  const kind = m.strand.summarisingFrom > 0 ? undefined : kindOf(m, message);
  if (kind === undefined) return isPast;
  const kinds = kindsSent(receiver).get(site) ?? new Set<string>();
  if (kinds.has(kind)) return isPast;
  kindsSent(receiver).set(site, kinds.add(kind));
  const limit = m.samples.messages * COUNTS.kindsPerMessage;
  if (kinds.size === limit + 1) noteCut(m, site, `it sends more than ${limit} kinds of message`);
  return kinds.size > limit;
}
