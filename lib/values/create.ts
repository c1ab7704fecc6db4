import type { Primitive } from '../program/ir.js';
import type { Choice, Constant, Native, Operation, Origin, Unknown, Value } from './value.js';

const MAX_READS = 24;
const NONE: readonly Unknown[] = [];

let lastId = 0;

/** Ids only ever grow, so comparing two tells which thing was made first. */
export function nextId(): number {
  return ++lastId;
}

export function constant(value: Primitive): Constant {
  return { kind: 'constant', value };
}

export const UNDEFINED = constant(undefined);
export const NULL = constant(null);
export const TRUE = constant(true);
export const FALSE = constant(false);
export const ZERO = constant(0);
export const ONE = constant(1);

export function native(name: string, run?: Native['run']): Native {
  return { kind: 'native', name, run };
}

export function unknown(origin: Origin, from: readonly Value[] = NONE): Unknown {
  return { kind: 'unknown', id: nextId(), origin, from: gather(from), sources: undefined, held: 0 };
}

export function isSymbolic(value: Value): value is Unknown | Operation | Choice {
  return value.kind === 'unknown' || value.kind === 'operation' || value.kind === 'choice';
}

export function isNullish(value: Value): boolean {
  return value.kind === 'constant' && (value.value === undefined || value.value === null);
}

export function numberIn(value: Value | undefined): number | undefined {
  if (value?.kind !== 'constant') return undefined;
  return typeof value.value === 'number' || typeof value.value === 'bigint' ? Number(value.value) : undefined;
}

/** Unknowns that say something about whatever is computed from them. The others are not worth remembering. */
const isSource = ({ origin }: Unknown): boolean => origin !== 'input' && origin !== 'varying' && origin !== 'pick';

/** The reads, counters, clocks and data behind a value, even where they passed through code that was not followed. */
export function sourcesOf(value: Value): readonly Unknown[] {
  switch (value.kind) {
    case 'unknown':
      return isSource(value) ? (value.sources ??= [value, ...value.from]) : value.from;
    case 'operation':
      return (value.sources ??= gather(value.operands));
    case 'choice':
      return (value.sources ??= gather([value.test, value.yes, value.no]));
    default:
      return NONE;
  }
}

export function comesFrom(value: Value, origin: Origin): boolean {
  return sourcesOf(value).some((source) => source.origin === origin);
}

function gather(values: readonly Value[]): readonly Unknown[] {
  let all = NONE;
  for (const value of values) {
    const found = sourcesOf(value);
    if (found.length > 0 && found !== all) all = all.length === 0 ? found : unite(all, found);
  }
  return all;
}

/** Keeps the latest reads, since they are what orders threads, and the latest source of each other kind. */
function unite(first: readonly Unknown[], second: readonly Unknown[]): readonly Unknown[] {
  const more = second.filter((source) => !first.includes(source));
  if (more.length === 0) return first;
  const kept: Unknown[] = [];
  let reads = 0;
  for (const source of [...first, ...more].sort((a, b) => b.id - a.id)) {
    const isRead = source.origin === 'read';
    if (isRead ? reads++ < MAX_READS : !kept.some(({ origin }) => origin === source.origin)) kept.push(source);
  }
  return kept.reverse();
}
