// A place in memory, as a constant plus multiples of values that are not known.
import type { Expression } from '../program/ir.js';
import type { Names } from './names.js';
import { numberIn, type Term } from './terms.js';

const DEEPEST = 8;
const NO_OPERATION = { operator: '', operands: [] as readonly Term[] };

export function spell(term: Term, names: Names, isExact: boolean, depth = 0): string {
  if (term.kind === 'constant') return String(term.value);
  if (depth > DEEPEST) return `?${names.idOf(term)}`;
  switch (term.kind) {
    case 'symbol': {
      const isTold = term.inputs.length > 0 && !term.declared && (isExact || term.node.kind === 'call');
      return isTold ? spellCall(term.name, term.inputs, names, isExact, depth) : term.name;
    }
    case 'operation':
      return spellCall(term.operator, term.operands, names, isExact, depth);
    case 'view':
      return spellCall(term.type.name, [term.buffer, term.offset], names, isExact, depth);
    default:
      return term.kind === 'either' && term.loop && !isExact ? '*' : `?${names.idOf(term)}`;
  }
}

function spellCall(name: string, parts: readonly Term[], names: Names, isExact: boolean, depth: number): string {
  let inner = '';
  for (let at = 0; at < parts.length; at++)
    inner += (at > 0 ? ',' : '') + spell(parts[at] as Term, names, isExact, depth + 1);
  return `${name}(${inner})`;
}

function varies(term: Term, depth = 0): boolean {
  if (term.kind === 'operation') return depth > DEEPEST || term.operands.some((each) => varies(each, depth + 1));
  return term.kind !== 'constant' && !(term.kind === 'symbol' && (term.declared || term.node.kind === 'member'));
}

interface Summand {
  readonly term: Term;
  readonly factor: number;
}

/** A sum of terms, each times its factor. */
export class Address {
  constant = 0;
  /** The definitions of the named constants and fields that are added to make it. */
  readonly declared: Expression[] = [];
  readonly #rest: Summand[] = [];
  readonly #names: Names;
  #shape: string | undefined;
  #exact: string | undefined;

  /** `start` plus `index` times `width`. */
  constructor(names: Names, start: Term, index?: Term, width = 1) {
    this.#names = names;
    this.#add(names.resolve(start), 1, 0);
    if (index) this.#add(names.resolve(index), width, 0);
  }

  /** The rest, spelt so that it is the same in different functions. Empty for a known place. */
  get shape(): string {
    return (this.#shape ??= this.#spell(false));
  }

  /** The rest, spelt so that it is the same only for one value within one summary. */
  get exact(): string {
    return (this.#exact ??= this.#spell(true));
  }

  /** Whether it moves from call to call or from turn to turn, as opposed to being fixed for an object. */
  get varies(): boolean {
    return this.#rest.some(({ term }) => varies(term));
  }

  /** Whether the rest is a single value that varies, with no arithmetic on it. */
  get isBare(): boolean {
    const only = this.#only;
    return !!only && only.kind !== 'operation' && varies(only);
  }

  /** Whether it is a loop's counter alone, which comes to every element. */
  get sweeps(): boolean {
    const only = this.#only;
    return only?.kind === 'either' && !!only.loop && this.constant === 0;
  }

  get #only(): Term | undefined {
    return this.#rest.length === 1 ? this.#rest[0]?.term : undefined;
  }

  #add(term: Term, factor: number, depth: number): void {
    if ((term.kind === 'constant' || term.kind === 'symbol') && term.declared) this.declared.push(term.declared);
    const { operator, operands } = term.kind === 'operation' && depth < DEEPEST ? term : NO_OPERATION;
    const a = operands[0];
    const b = operands[1];
    if (a && b && (operator === '+' || operator === '-')) {
      this.#add(a, factor, depth + 1);
      return this.#add(b, operator === '+' ? factor : -factor, depth + 1);
    }
    const value = numberIn(term);
    const right = numberIn(b);
    if (a && right !== undefined && value !== undefined && (operator === '>>' || operator === '/'))
      this.declared.push(...new Address(this.#names, a).declared);
    if (value !== undefined) this.constant += value * factor;
    else if (a && right === 0 && (operator === '|' || operator === '>>>')) this.#add(a, factor, depth + 1);
    else this.#rest.push({ term, factor });
  }

  #spell(isExact: boolean): string {
    return this.#rest
      .map(({ term, factor }) => `${factor}·${spell(term, this.#names, isExact)}`)
      .sort()
      .join('+');
  }
}
