import type { Primitive, Variable } from '../program/ir.js';
import type { Site } from '../program/site.js';
import type { Guard } from './guard.js';
import type {
  Choice,
  Constant,
  Context,
  Invocation,
  Native,
  Operation,
  Origin,
  Scope,
  Slot,
  Term,
  Unknown,
  Value,
} from './value.js';

const MAX_READS = 24;
const NONE: readonly Unknown[] = [];

let lastId = 0;

/** Ids only ever grow, so comparing two tells which thing was made first. */
export function nextId(): number {
  return ++lastId;
}

export function constant(value: Primitive): Constant {
  return tracedConstant(value, undefined, undefined);
}

export function tracedConstant(value: Primitive, origin: Site | undefined, foundIn: Constant['foundIn']): Constant {
  return { kind: 'constant', value, origin, foundIn };
}

export const UNDEFINED = constant(undefined);
export const NULL = constant(null);
export const TRUE = constant(true);
export const FALSE = constant(false);
export const ZERO = constant(0);
export const ONE = constant(1);

export function native(name: string, run?: Native['run'], settles?: Native['settles']): Native {
  return { kind: 'native', name, run, settles };
}

export function unknown(origin: Origin, from: readonly Value[] = NONE): Unknown {
  return {
    kind: 'unknown',
    sources: undefined,
    held: 0,
    sample: undefined,
    derived: undefined,
    negation: undefined,
    id: nextId(),
    origin,
    from: gather(from),
    access: undefined,
    props: undefined,
    isForgotten: false,
    alias: undefined,
    memory: undefined,
    wraps: undefined,
    needsNoThread: undefined,
    outsideName: undefined,
  };
}

export function operation(operator: string, a: Value, b: Value, size: number): Operation {
  return {
    kind: 'operation',
    sources: undefined,
    held: 0,
    sample: undefined,
    derived: undefined,
    negation: undefined,
    operator,
    operands: [a, b],
    size,
  };
}

export function choice(test: Value, yes: Value, no: Value, size: number): Choice {
  return {
    kind: 'choice',
    sources: undefined,
    held: 0,
    sample: undefined,
    derived: undefined,
    negation: undefined,
    test,
    yes,
    no,
    size,
    narrowed: undefined,
    narrowedFor: undefined,
  };
}

export function createSlot(
  value: Value,
  born: Guard | undefined,
  id: number,
  variable?: Variable,
  endsWith?: Scope,
  globalName?: string,
): Slot {
  return { value, born, id, variable, endsWith, globalName, deferred: undefined };
}

export function createScope(parent: Scope | undefined, context: Context): Scope {
  return { parent, slots: new Map(), context, hasEnded: false };
}

export function invocationOf(self: Value, args: readonly Value[], site: Site, constructs = false): Invocation {
  return { self, args, site, constructs };
}

export function isSymbolic(value: Value): value is Term {
  const { kind } = value;
  return kind === 'unknown' || kind === 'operation' || kind === 'choice';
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
      return (value.sources ??= unite(unite(sourcesOf(value.test), sourcesOf(value.yes)), sourcesOf(value.no)));
    default:
      return NONE;
  }
}

export function comesFrom(value: Value, origin: Origin): boolean {
  const sources = sourcesOf(value);
  return sources.length > 0 && sources.some((source) => source.origin === origin);
}

function gather(values: readonly Value[]): readonly Unknown[] {
  let all = NONE;
  for (let at = 0; at < values.length; at++) all = unite(all, sourcesOf(values[at] as Value));
  return all;
}

function unite(first: readonly Unknown[], second: readonly Unknown[]): readonly Unknown[] {
  if (first.length === 0) return second;
  if (first === second) return first;
  let all: Unknown[] | undefined;
  for (let at = 0; at < second.length; at++) {
    const source = second[at] as Unknown;
    if (!first.includes(source)) (all ??= first.slice()).push(source);
  }
  return all ? latestOf(sortById(all)) : first;
}

/** By insertion: the lists are short, and all but sorted. */
function sortById(sources: Unknown[]): Unknown[] {
  for (let next = 1; next < sources.length; next++) {
    const source = sources[next] as Unknown;
    let at = next;
    for (; at > 0 && (sources[at - 1] as Unknown).id > source.id; at--) sources[at] = sources[at - 1] as Unknown;
    sources[at] = source;
  }
  return sources;
}

/** Keeps the latest reads, since they are what orders threads, and the latest source of each other kind. */
function latestOf(sources: Unknown[]): Unknown[] {
  let firstKept = sources.length;
  let reads = 0;
  const others: Origin[] = [];
  for (let at = sources.length - 1; at >= 0; at--) {
    const source = sources[at] as Unknown;
    if (source.origin === 'read' ? reads++ >= MAX_READS : others.includes(source.origin)) continue;
    if (source.origin !== 'read') others.push(source.origin);
    sources[--firstKept] = source;
  }
  return sources.slice(firstKept);
}
