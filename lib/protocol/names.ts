// What a name from outside a function stands for: a constant where one can be computed, and otherwise a symbol.
import type { Flow } from '../flow/flow.js';
import { factsOf, keyOf } from '../flow/gather.js';
import { ASIDE } from '../flow/solver.js';
import { nameOf, plainForm, valueOf } from '../flow/spelling.js';
import { VIEW_TYPES } from '../platform/views.js';
import type { Call, Expression } from '../program/ir.js';
import { UNKNOWN, constant, evaluate, numberIn, operation, type Term } from './terms.js';

/** A constant is defined through a few others, and an enum's last member through all before it. */
const LONGEST_DEFINITION = 300;

const FEW_WRITES = 4;

const UNARY: Readonly<Record<string, string>> = { '!': 'not', '-': 'negate', '~': 'invert', '+': 'number' };

export const unaryTerm = (operator: string, operand: Term): Term => operation(UNARY[operator] ?? operator, operand);

export function binaryTerm(operator: string, left: Term, right: Term): Term {
  const isNegated = operator === '!==' || operator === '!=';
  if (isNegated) return operation('not', operation('===', left, right));
  return operation(operator === '==' ? '===' : operator, left, right);
}

export class Names {
  readonly #ids = new Map<object, number>();
  readonly #values = new Map<Expression, Term | undefined>();
  readonly #resolved = new Map<Term, Term>();
  readonly #families = new Map<Expression, number>();
  #depth = 0;

  constructor(private readonly flow: Flow) {}

  idOf(thing: object): number {
    let id = this.#ids.get(thing);
    if (id === undefined) this.#ids.set(thing, (id = this.#ids.size));
    return id;
  }

  /** The same for a class and those that extend it. */
  familyOf(owner: Expression): number {
    if (!this.#families.has(owner)) {
      const above = owner.kind === 'class' && owner.parent ? this.flow.thingsAt(owner.parent, ASIDE) : [];
      const parent = above.find((thing) => thing.kind === 'class')?.node;
      this.#families.set(owner, this.idOf(owner));
      if (parent) this.#families.set(owner, this.familyOf(parent));
    }
    return this.#families.get(owner) as number;
  }

  /** The term with its named constants filled in. Most terms never need that, so it is done only on demand. */
  resolve(term: Term, depth = 0): Term {
    if (depth > 8 || (term.kind !== 'symbol' && term.kind !== 'operation' && term.kind !== 'either')) return term;
    let resolved = this.#resolved.get(term);
    if (!resolved) this.#resolved.set(term, (resolved = this.#resolve(term, depth)));
    return resolved;
  }

  #resolve(term: Term, depth: number): Term {
    const inner = (each: Term): Term => this.resolve(each, depth + 1);
    if (term.kind === 'operation') return operation(term.operator, ...term.operands.map(inner));
    if (term.kind === 'either') return term.loop ? term : { ...term, options: term.options.map(inner) };
    if (term.kind !== 'symbol' || term.node.kind === 'new') return term;
    if (term.node.kind === 'call') {
      const args = term.inputs.slice(term.inputs.length - term.node.args.length).map(inner);
      const formula = this.#formulaOf(term.node, args);
      return formula ? inner(formula) : term;
    }
    const width = widthNamedBy(term.node);
    if (width) return constant(width);
    const declared = this.#definitionOf(term.node);
    const value = declared && this.#valueOf(declared);
    if (value?.kind === 'constant') return { kind: 'constant', value: value.value, declared };
    if (!declared || declared === term.node) return term;
    // A copy of a table that comes in a message has the names of the original, if not its definitions.
    return {
      ...term,
      name: term.node.kind === 'member' ? `.${nameOf(term.node)}` : `@${this.idOf(declared)}`,
      declared,
    };
  }

  /** What a call gives, if its function only returns a sum or the like of its parameters and of constants. */
  #formulaOf(call: Call, args: readonly Term[]): Term | undefined {
    const isNamed =
      call.callee.kind !== 'member' ||
      call.callee.object.kind === 'this' ||
      (call.callee.object.kind === 'variable' && !call.callee.object.variable.owner.parent);
    const things = isNamed && args.length > 0 ? this.flow.thingsAt(call.callee, 2 * ASIDE) : [];
    const code = things.length === 1 && things[0]?.kind === 'function' ? things[0].code : undefined;
    const [only, more] = code?.body.filter(({ kind }) => kind !== 'declare') ?? [];
    const termOf = (given: Expression): Term | undefined => {
      const node = plainForm(given);
      const at =
        code?.parameters.findIndex(
          (each) => each.kind === 'variable' && node.kind === 'variable' && each.variable === node.variable,
        ) ?? -1;
      if (at >= 0) return args[at];
      if (node.kind === 'literal') return constant(node.value);
      if (node.kind === 'variable' || node.kind === 'member')
        return this.numberAt(node) === undefined ? undefined : { kind: 'symbol', node, name: '', inputs: [] };
      const [left, right] = node.kind === 'binary' ? [termOf(node.left), termOf(node.right)] : [];
      return node.kind === 'binary' && left && right ? binaryTerm(node.operator, left, right) : undefined;
    };
    return only?.kind === 'return' && only.value && !more ? termOf(only.value) : undefined;
  }

  numberAt(node: Expression): number | undefined {
    return numberIn(this.#valueOf(node));
  }

  /** The one expression that gives a name its value. */
  #definitionOf(node: Expression): Expression | undefined {
    const things = this.#mayBeConstant(node) ? this.flow.thingsAt(node, ASIDE) : [];
    const scalars = things.flatMap((thing) => (thing.kind === 'scalar' ? thing.node : []));
    // A table of constants that arrives in a message is found by name, and so comes with an unknown.
    const isTableEntry = node.kind === 'member' && scalars[0]?.kind === 'update';
    return scalars.length === 1 && (things.length === 1 || isTableEntry) ? scalars[0] : undefined;
  }

  /** What a function is handed, or a field that is written all over the code, is not worth the search. */
  #mayBeConstant(node: Expression): boolean {
    const { linked } = this.flow;
    if (node.kind === 'variable') {
      const { parameters, definitions } = linked.factsAt(node.variable.owner);
      return !parameters.has(node.variable) && (definitions.get(node.variable)?.length ?? 0) <= 2;
    }
    if (node.kind !== 'member') return node.kind === 'global';
    const name = keyOf(node);
    if (node.object.kind === 'this' || (node.object.kind === 'variable' && !node.object.variable.owner.parent))
      return true;
    return (
      [...linked.modules].reduce((sum, each) => sum + (factsOf(each).writes.get(name)?.length ?? 0), 0) <= FEW_WRITES
    );
  }

  #valueOf(given: Expression): Term | undefined {
    if (this.#values.has(given) || this.#depth > LONGEST_DEFINITION) return this.#values.get(given);
    this.#values.set(given, undefined);
    this.#depth++;
    const term = this.#compute(plainForm(given));
    this.#depth--;
    this.#values.set(given, term && evaluate(term) !== UNKNOWN ? term : undefined);
    return this.#values.get(given);
  }

  #compute(node: Expression): Term | undefined {
    if (node.kind === 'literal') return constant(node.value);
    if (node.kind === 'unary') {
      const operand = this.#valueOf(node.operand);
      return operand && unaryTerm(node.operator, operand);
    }
    if (node.kind === 'binary') {
      const [left, right] = [this.#valueOf(node.left), this.#valueOf(node.right)];
      return left && right && binaryTerm(node.operator, left, right);
    }
    const converted = node.kind === 'call' && isConversion(nameOf(node.callee)) ? valueOf(node.args[0]) : undefined;
    if (converted) return this.#valueOf(converted);
    if (node.kind === 'call') {
      const args = node.args.map((each) => (each.kind === 'spread' ? undefined : this.#valueOf(each)));
      const formula = args.every((each) => each !== undefined) ? this.#formulaOf(node, args) : undefined;
      return formula && this.resolve(formula);
    }
    if (node.kind !== 'variable' && node.kind !== 'member' && node.kind !== 'global') return undefined;
    const width = widthNamedBy(node);
    const declared = width ? undefined : this.#definitionOf(node);
    return width ? constant(width) : declared && this.#valueOf(declared);
  }
}

export const isConversion = (name: string | undefined): boolean => name === 'Number' || name === 'BigInt';

function widthNamedBy(node: Expression): number | undefined {
  const isWidth = node.kind === 'member' && nameOf(node) === 'BYTES_PER_ELEMENT';
  return isWidth ? VIEW_TYPES.get(nameOf(node.object) ?? '')?.width : undefined;
}
