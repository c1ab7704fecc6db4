// The values in a function's summary: what each is computed from, and above all from which accesses.
import type { ViewType } from '../platform/views.js';
import { compute, isComputable } from '../program/arithmetic.js';
import type { Expression, FunctionCode, Primitive } from '../program/ir.js';
import type { Access, Loop } from './steps.js';

export type Term =
  /** `declared` is the definition of a named constant. */
  | { readonly kind: 'constant'; readonly value: Primitive; readonly declared?: Expression }
  | { readonly kind: 'result'; readonly access: Access }
  | { readonly kind: 'operation'; readonly operator: string; readonly operands: readonly Term[] }
  /** One of `options`, as `tests` decide. With a `loop`, a variable that the loop changes. */
  | { readonly kind: 'either'; readonly options: Term[]; readonly tests: readonly Term[]; readonly loop?: Loop }
  | Symbolic
  | {
      readonly kind: 'view';
      readonly node: Expression;
      readonly type: ViewType;
      readonly buffer: Term;
      readonly offset: Term;
    }
  | { readonly kind: 'closure'; readonly code: FunctionCode }
  | { readonly kind: 'record'; readonly node: Expression; readonly fields: ReadonlyMap<string, Term> };

/** A value from outside the summary: a parameter, a field, an outer variable, or what a call gives. */
export interface Symbolic {
  readonly kind: 'symbol';
  readonly node: Expression;
  /** The same for one thing in different functions. */
  readonly name: string;
  /** The object of a field, or the arguments of a call. */
  readonly inputs: readonly Term[];
  /** Its one definition, where it is a named value that cannot be computed. */
  readonly declared?: Expression;
}

export const constant = (value: Primitive): Term => ({ kind: 'constant', value });
export const UNDEFINED = constant(undefined);
export const ZERO = constant(0);

const isPlain = (term: Term): boolean => term.kind === 'constant' && !term.declared;

export function operation(operator: string, ...operands: Term[]): Term {
  const a = operands[0];
  const b = operands[1];
  if (a?.kind === 'constant' && operands.every(isPlain) && isComputable(operator))
    return constant(compute(operator, a.value, b?.kind === 'constant' ? b.value : undefined));
  return { kind: 'operation', operator, operands };
}

export function either(options: Term[], tests: readonly Term[] = []): Term {
  const first = options[0] ?? UNDEFINED;
  return options.every((each) => each === first) ? first : { kind: 'either', options, tests };
}

/** A term can be cyclic and can share parts, so a search is over distinct terms, and ends after this many. */
const MOST_PARTS = 200;

/** All that goes into a term. `withTests` adds what only chooses between its options. */
export function partsOf(term: Term, withTests = true): Term[] {
  const parts = [term];
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at] as Term;
    if (part.kind === 'operation') addNew(part.operands, parts);
    else if (part.kind === 'symbol') addNew(part.inputs, parts);
    else if (part.kind === 'record') addNew([...part.fields.values()], parts);
    else if (part.kind === 'either') {
      addNew(part.options, parts);
      if (withTests) addNew(part.tests, parts);
    }
  }
  return parts;
}

function addNew(terms: readonly Term[], into: Term[]): void {
  for (let at = 0; at < terms.length && into.length < MOST_PARTS; at++)
    if (!into.includes(terms[at] as Term)) into.push(terms[at] as Term);
}

export function readsIn(term: Term | undefined, withTests = true): Access[] {
  if (!term || term.kind === 'constant' || (term.kind === 'symbol' && term.inputs.length === 0)) return [];
  const parts = partsOf(term, withTests);
  const reads: Access[] = [];
  for (let at = 0; at < parts.length; at++) {
    const part = parts[at] as Term;
    if (part.kind === 'result') reads.push(part.access);
  }
  return reads;
}

export function optionsOf(term: Term): Term[] {
  if (term.kind !== 'either') return [term];
  const all = new Set<Term>([term]);
  for (const each of all) if (each.kind === 'either') for (const option of each.options) all.add(option);
  return [...all].filter(({ kind }) => kind !== 'either');
}

export const UNKNOWN = Symbol('unknown');
export type Outcome = Primitive | typeof UNKNOWN;

const DEEPEST = 12;

/** What a term comes to if each access gives what `resultOf` says. */
export function evaluate(term: Term, resultOf: (access: Access) => Outcome = () => UNKNOWN, depth = 0): Outcome {
  if (term.kind === 'constant') return typeof term.value === 'bigint' ? Number(term.value) : term.value;
  if (term.kind === 'result') return resultOf(term.access);
  if (term.kind === 'symbol' || depth > DEEPEST) return UNKNOWN;
  if (term.kind === 'either') {
    // Only one of the options was computed on any path, and a test is of interest for the one that holds the access.
    const values = optionsOf(term).filter((each) => readsIn(each).length > 0);
    return values.length === 1 ? evaluate(values[0] as Term, resultOf, depth + 1) : UNKNOWN;
  }
  if (term.kind !== 'operation') return UNKNOWN;
  const values = term.operands.map((each) => evaluate(each, resultOf, depth + 1));
  const [a, b] = values;
  const known = values.filter((each) => each !== UNKNOWN);
  if (term.operator === '&&' && known.some((each) => !each)) return false;
  if (term.operator === '||' && known.some(Boolean)) return true;
  if (a === UNKNOWN || b === UNKNOWN) return UNKNOWN;
  if (term.operator === '&&' || term.operator === '||') return b;
  if (term.operator === '.value') return a;
  if (term.operator === 'includes') return known.length === values.length ? values.slice(1).includes(a) : UNKNOWN;
  return isComputable(term.operator) ? compute(term.operator, a, b) : UNKNOWN;
}

export function numberIn(term: Term | undefined): number | undefined {
  const value = term && evaluate(term);
  return typeof value === 'number' ? value : undefined;
}
