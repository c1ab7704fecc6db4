import type { Primitive } from '../program/ir.js';
import type { Choice, Constant, Native, Operation, Origin, Unknown, Value } from './value.js';

const MAX_UNKNOWNS = 48;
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
  return { kind: 'unknown', id: nextId(), origin, from: from.length === 0 ? NONE : gather(from) };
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

/** Every unknown that a value depends on, including those behind results that could not be worked out. */
export function unknownsIn(value: Value): readonly Unknown[] {
  if (!isSymbolic(value)) return NONE;
  if (value.kind === 'unknown') return (value.unknowns ??= [value, ...value.from]);
  return (value.unknowns ??= gather(value.kind === 'choice' ? [value.test, value.yes, value.no] : value.operands));
}

function gather(values: readonly Value[]): readonly Unknown[] {
  let first = NONE;
  let all: Set<Unknown> | undefined;
  for (const value of values) {
    const found = unknownsIn(value);
    if (found.length === 0 || found === first) continue;
    if (first.length === 0) first = found;
    else for (const each of found) (all ??= new Set(first)).add(each);
  }
  const list = all ? [...all] : first;
  if (list.length <= MAX_UNKNOWNS) return list;
  // Reads matter most: they are what orders threads.
  const rank = (each: Unknown): number => (each.origin === 'read' ? 1 : 0);
  return list.toSorted((a, b) => rank(b) - rank(a) || b.id - a.id).slice(0, MAX_UNKNOWNS);
}
