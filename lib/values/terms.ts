// Builds terms, folding whatever is known.
import { compute, isComputable } from './arithmetic.js';
import { FALSE, TRUE, UNDEFINED, constant, isNullish, isSymbolic, numberIn, sourcesOf, unknown } from './create.js';
import { concatenate } from './text.js';
import type { Choice, Value } from './value.js';

/** Past this a term is replaced by an unknown that remembers what it came from. */
const MAX_SIZE = 80;
/** The same for a choice in which no shared memory or counter has a part. */
const MAX_IDLE_SIZE = 32;
const MAX_ALTERNATIVES = 8;
const COMPARISONS = new Set(['===', '==', '<', '>', '<=', '>=', 'not']);

const sizeOf = (value: Value): number => (value.kind === 'operation' || value.kind === 'choice' ? value.size : 1);

export function isReference(value: Value): boolean {
  return value.kind === 'object' || value.kind === 'view' || value.kind === 'memory' || value.kind === 'native';
}

function isString(value: Value): boolean {
  return value.kind === 'text' || (value.kind === 'constant' && typeof value.value === 'string');
}

export function identical(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a.kind === 'constant' && b.kind === 'constant') return Object.is(a.value, b.value);
  if (a.kind === 'native' && b.kind === 'native') return a.name === b.name && a.run === b.run;
  return a.kind === 'hold' && b.kind === 'hold' && a.released === b.released;
}

export function sameTerm(a: Value, b: Value): boolean {
  if (identical(a, b)) return true;
  if (a.kind === 'choice' && b.kind === 'choice') {
    return sameTerm(a.test, b.test) && sameTerm(a.yes, b.yes) && sameTerm(a.no, b.no);
  }
  if (a.kind !== 'operation' || b.kind !== 'operation' || a.operator !== b.operator) return false;
  return a.operands.every((operand, at) => sameTerm(operand, b.operands[at] ?? UNDEFINED));
}

export function operate(operator: string, a: Value, b: Value = UNDEFINED): Value {
  if (operator === '!==' || operator === '!=') return not(operate(operator === '!=' ? '==' : '===', a, b));
  if (!isComputable(operator)) return unknown('varying', [a, b]);
  if (operator === '+' && (isString(a) || isString(b))) return concatenate([a, b]);
  if (a.kind === 'constant' && b.kind === 'constant') {
    const result = compute(operator, a.value, b.value);
    const big = typeof a.value === 'bigint' && operator !== 'number' && Number.isFinite(result);
    return constant(big ? BigInt(Math.trunc(result as number)) : result);
  }
  if (COMPARISONS.has(operator)) {
    if (a.kind === 'choice' && b.kind === 'constant') return mapChoice(a, (each) => operate(operator, each, b));
    if (b.kind === 'choice' && a.kind === 'constant') return mapChoice(b, (each) => operate(operator, a, each));
    const equal = operator === '===' || operator === '==' ? equality(a, b) : undefined;
    if (equal !== undefined) return equal ? TRUE : FALSE;
  }
  return simplified(operator, a, b) ?? build(operator, a, b);
}

function equality(a: Value, b: Value): boolean | undefined {
  if (identical(a, b)) return true;
  const isExact = (value: Value): boolean => isReference(value) || value.kind === 'constant';
  if (isExact(a) && isExact(b)) return false;
  return isNullish(b) && (a.kind === 'operation' || a.kind === 'text') ? false : undefined;
}

function simplified(operator: string, a: Value, b: Value): Value | undefined {
  const [left, right] = [numberIn(a), numberIn(b)];
  if (right === 0 && (operator === '+' || operator === '-')) return a;
  if (right === 1 && (operator === '*' || operator === '/')) return a;
  if ((left === 0 && operator === '+') || (left === 1 && operator === '*')) return b;
  if (operator === '*' && (left === 0 || right === 0)) return constant(0);
  if (operator === '-' && a.kind === 'operation' && a.operator === '+' && a.operands[0] === b) return a.operands[1];
  return undefined;
}

function build(operator: string, a: Value, b: Value): Value {
  const size = sizeOf(a) + sizeOf(b) + 1;
  if (size > MAX_SIZE) return unknown('varying', [a, b]);
  const create = (): Value => ({ kind: 'operation', operator, operands: [a, b], size, sources: undefined, held: 0 });
  if (!isSymbolic(a) || b.kind !== 'constant') return create();
  const key = `${operator} ${typeof b.value} ${String(b.value)}`;
  let term = a.derived?.get(key);
  if (!term) (a.derived ??= new Map()).set(key, (term = create()));
  return term;
}

/** The value as a condition: `TRUE`, `FALSE`, or a term whose truthiness decides. */
export function truth(value: Value): Value {
  if (value.kind === 'constant') return value.value ? TRUE : FALSE;
  if (value.kind === 'choice') {
    const arm = (each: Value, holds: boolean): Value => {
      const condition = truth(each);
      if (condition.kind === 'operation' && condition.operator === 'not' && condition.operands[0] === value.test)
        return holds ? FALSE : TRUE;
      return condition === value.test ? (holds ? TRUE : FALSE) : condition;
    };
    const [yes, no] = [arm(value.yes, true), arm(value.no, false)];
    return yes === value.yes && no === value.no ? value : choose(value.test, yes, no);
  }
  if (value.kind === 'text') return value.parts.some((part) => truth(part) === TRUE) ? TRUE : unknown('varying');
  return isSymbolic(value) ? value : TRUE;
}

export function not(value: Value): Value {
  const condition = truth(value);
  if (condition.kind === 'constant') return condition === TRUE ? FALSE : TRUE;
  if (condition.kind === 'operation' && condition.operator === 'not') return condition.operands[0] ?? condition;
  return build('not', condition, UNDEFINED);
}

export function both(a: Value, b: Value): Value {
  return a === TRUE ? b : choose(a, b, FALSE);
}

export function choose(test: Value, yes: Value, no: Value): Value {
  if (test.kind === 'constant') return test.value ? yes : no;
  if (test.kind === 'operation' && test.operator === 'not') return choose(test.operands[0] ?? test, no, yes);
  if (yes.kind === 'choice' && yes.test === test) return choose(test, yes.yes, no);
  if (no.kind === 'choice' && no.test === test) return choose(test, yes, no.no);
  if (identical(yes, no)) return yes;
  if (identical(yes, TRUE) && identical(no, FALSE)) return test;
  if (identical(yes, FALSE) && identical(no, TRUE)) return not(test);
  const size = sizeOf(test) + sizeOf(yes) + sizeOf(no);
  const choice: Choice = { kind: 'choice', test, yes, no, size, sources: undefined, held: 0 };
  const isTooLarge = size > MAX_SIZE || (size > MAX_IDLE_SIZE && sourcesOf(choice).length === 0);
  return isTooLarge ? condense(choice) : choice;
}

function condense(choice: Choice): Value {
  const options = alternatives(choice);
  if (!options.some((each) => isReference(each) || each.kind === 'hold')) return unknown('varying', [choice]);
  const [other] = options.filter((each) => each.kind === 'unknown' || (each.kind === 'constant' && !isNullish(each)));
  const telling = (each: Value): boolean => isReference(each) || each.kind === 'hold' || isNullish(each);
  const kept = options.filter((each) => telling(each) || each === other).slice(0, MAX_ALTERNATIVES);
  // With one object among them, all that is lost is when the value is that object.
  const origin = kept.filter(isReference).length > 1 ? 'pick' : 'varying';
  return kept.reduce((rest: Value, each) => choose(unknown(origin, [choice.test]), each, rest));
}

/** One of `options`, with no telling which. */
export function anyOf(options: readonly Value[], from: readonly Value[] = []): Value {
  const references = [...new Set(options.flatMap(alternatives).filter(isReference))];
  const other = unknown('varying', [...from, ...options.slice(0, MAX_ALTERNATIVES)]);
  return references
    .slice(0, MAX_ALTERNATIVES)
    .reduce<Value>((rest, each) => choose(unknown('pick'), each, rest), other);
}

/** The distinct values that a choice can come to. */
export function alternatives(value: Value): Value[] {
  return value.kind === 'choice' ? gatherAlternatives(value, []) : [value];
}

function gatherAlternatives(value: Value, into: Value[]): Value[] {
  if (value.kind === 'choice') return gatherAlternatives(value.no, gatherAlternatives(value.yes, into));
  if (!into.some((other) => identical(value, other))) into.push(value);
  return into;
}

export function mapChoice(value: Value, convert: (each: Value) => Value): Value {
  if (value.kind !== 'choice') return convert(value);
  const [yes, no] = [mapChoice(value.yes, convert), mapChoice(value.no, convert)];
  return yes === value.yes && no === value.no ? value : choose(value.test, yes, no);
}

export const add = (a: Value, b: Value): Value => operate('+', a, b);
export const subtract = (a: Value, b: Value): Value => operate('-', a, b);
export const times = (a: Value, factor: number): Value => operate('*', a, constant(factor));
