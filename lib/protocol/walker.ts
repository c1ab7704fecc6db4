// Takes a summary through a function's expressions, and records its accesses.
import { ASIDE } from '../flow/solver.js';
import type { Flow } from '../flow/flow.js';
import { keyOf } from '../flow/gather.js';
import { fieldName, memberOf, plainForm } from '../flow/spelling.js';
import type { AtomicMethod } from '../platform/atomics.js';
import type {
  Expression,
  FunctionCode,
  Label,
  MemberUse,
  Pattern,
  Update,
  Variable,
  VariableUse,
} from '../program/ir.js';
import { contains, type Site } from '../program/site.js';
import { spell } from './address.js';
import type { CellFinder } from './cells.js';
import type { Inventory } from './inventory.js';
import { binaryTerm, unaryTerm, type Names } from './names.js';
import type { Path } from './path.js';
import { framesOf, type Access, type Loop } from './steps.js';
import { UNDEFINED, constant, either, operation, readsIn, type Term } from './terms.js';
import { callTerm, follow } from './walk-calls.js';

export interface Context {
  readonly flow: Flow;
  readonly names: Names;
  readonly cells: CellFinder;
  readonly inventory: Inventory;
  /** The functions that are part of some summary, each with the expressions that have been walked for it. */
  readonly followed: Map<FunctionCode, number>;
}

export interface AccessParts {
  readonly view: Term;
  readonly index: Term;
  readonly atomic?: AtomicMethod;
  readonly value?: Term;
  readonly expected?: Term;
  readonly limit?: Term;
}

const COMPARISON = /^(?:[=!]==?|[<>]=?)$/;

export class Walker {
  readonly loops = new Map<Label, Loop>();
  /** While this is set, values go only into a log or an error's text. */
  isQuiet = false;
  /** How many expressions have been walked. */
  work = 0;
  /** How often `this`, an argument or a local variable has been used. */
  ownUses = 0;

  constructor(
    readonly context: Context,
    readonly path: Path,
  ) {}

  quietly<Result>(walk: () => Result): Result {
    const { isQuiet } = this;
    this.isQuiet = true;
    const result = walk();
    this.isQuiet = isQuiet;
    return result;
  }

  changedIn(site: Site): Variable[] {
    const { assigned } = this.context.flow.linked.factsAt(site);
    return (assigned.get(this.path.frame.code) ?? []).flatMap((use) => (contains(site, use) ? use.variable : []));
  }

  symbol(node: Expression, name: string, inputs: readonly Term[] = []): Term {
    return { kind: 'symbol', node, name, inputs };
  }

  termOf(given: Expression): Term {
    const node = plainForm(given);
    this.work++;
    if (node.kind === 'this' || (node.kind === 'variable' && node.variable.owner.parent)) this.ownUses++;
    switch (node.kind) {
      case 'literal':
        return constant(node.value);
      case 'variable':
        return this.path.get(node.variable) ?? this.#outer(node);
      case 'global':
        return this.symbol(node, node.name);
      case 'this':
      case 'super':
        return this.path.frame.self ?? this.symbol(node, 'this');
      case 'member':
        return this.#read(node);
      case 'call':
      case 'new':
        return callTerm(this, node);
      case 'assign': {
        const value = this.termOf(node.value);
        this.bind(node.target, value, node.value, node);
        const { summary, frame } = this.path;
        const last = summary.steps.at(-1);
        const outlives = node.target.kind !== 'variable' || node.target.variable.owner !== frame.code;
        if (outlives && last?.kind === 'allocate' && contains(node.value, last.site)) this.path.mark('keep', last.site);
        return value;
      }
      case 'update':
        return this.#update(node);
      case 'function':
        return { kind: 'closure', code: node.code };
      case 'unary':
        return unaryTerm(node.operator, this.termOf(node.operand));
      case 'binary':
        return this.#binary(node.operator, this.termOf(node.left), this.termOf(node.right));
      case 'logical':
        return this.#logical(node);
      case 'conditional': {
        const test = this.termOf(node.test);
        const options: Term[] = [];
        const arm = (value: Expression) => () => void options.push(this.termOf(value));
        this.path.branch(node.test, test, arm(node.yes), arm(node.no));
        return either(options, [test]);
      }
      case 'sequence':
        return node.parts.map((part) => this.termOf(part)).at(-1) ?? UNDEFINED;
      case 'object':
      case 'array':
        return this.#record(node);
      case 'yield':
        this.path.mark('await', node, this.termOf(node.value));
        return this.#opaque(node, []);
      case 'template':
      case 'opaque':
        return this.#opaque(node, node.parts);
      default:
        return this.#opaque(node, []);
    }
  }

  #opaque(node: Expression, parts: readonly Expression[]): Term {
    return this.symbol(
      node,
      `?${this.context.names.idOf(node)}`,
      parts.map((part) => this.termOf(part)),
    );
  }

  #binary(operator: string, left: Term, right: Term): Term {
    const { names } = this.context;
    if (
      !COMPARISON.test(operator) ||
      (readsIn(left).length === 0 && readsIn(right).length === 0 && left.kind !== 'either')
    )
      return binaryTerm(operator, left, right);
    const term = binaryTerm(operator, names.resolve(left), names.resolve(right));
    if (!this.isQuiet) this.path.use(term, 'tested');
    return term;
  }

  #logical(node: Extract<Expression, { kind: 'logical' }>): Term {
    const left = this.termOf(node.left);
    let right = left;
    const [walk, skip] = [(): void => void (right = this.termOf(node.right)), (): void => {}];
    this.path.branch(node.left, left, node.operator === '&&' ? walk : skip, node.operator === '&&' ? skip : walk);
    const isDefault =
      node.operator === '??' || (node.operator === '||' && left.kind === 'symbol' && left.node.kind !== 'call');
    return isDefault ? either([left, right]) : operation(node.operator, left, right);
  }

  #record(node: Extract<Expression, { kind: 'object' | 'array' }>): Term {
    const fields = new Map<string, Term>();
    if (node.kind === 'array')
      node.items.forEach((item, at) => fields.set(String(at), this.termOf(item.kind === 'spread' ? item.value : item)));
    else
      node.members.forEach((member, at) =>
        fields.set(('key' in member && fieldName(member.key)) || `...${at}`, this.termOf(member.value)),
      );
    return { kind: 'record', node, fields };
  }

  /** A variable that the summary has not seen assigned: a parameter, or one of a function around it. */
  #outer(node: VariableUse): Term {
    const { variable } = node;
    const { flow, names } = this.context;
    const { parameters, definitions } = flow.linked.factsAt(variable.owner);
    const values = definitions.get(variable);
    const only = values?.length === 1 ? values[0] : undefined;
    if (only?.kind === 'function') return { kind: 'closure', code: only.code };
    const isOwn = parameters.has(variable) && framesOf(this.path).some(({ code }) => code === variable.owner);
    return isOwn ? this.parameter(node) : this.symbol(node, `#${names.idOf(variable)}`);
  }

  /** The functions of one file that call a parameter the same are taken to mean the same by it. */
  parameter(node: VariableUse): Term {
    return this.symbol(node, `${node.variable.name} of ${this.context.names.idOf(node.source)}`);
  }

  #fieldOf(object: Term, node: MemberUse, key: Term): { name: string; slot: string } {
    const { flow, names } = this.context;
    const facts = flow.linked.factsAt(node);
    const owner = facts.receivers.get(facts.thisIn.get(node.object) as FunctionCode)?.of;
    const field = node.computed && !node.key.kind.startsWith('lit') ? `[${spell(key, names, false)}]` : keyOf(node);
    const name = `${owner ? names.familyOf(owner) : ''}.${field}`;
    return { name, slot: `${spell(object, names, true)}.${field}` };
  }

  #read(node: MemberUse, object = this.termOf(node.object)): Term {
    const { inventory } = this.context;
    const key = node.computed ? this.termOf(node.key) : UNDEFINED;
    if (!this.isQuiet && !(key.kind === 'result' && this.#isNameTable(node.object))) this.path.use(key, 'picks');
    if (inventory.elements.has(node)) return this.access(node, node.object, { view: object, index: key });
    const getter = inventory.callees.get(node)?.find(({ parameters }) => parameters.length === 0);
    if (getter) return follow(this, getter, node, object, []) ?? this.#opaque(node, []);
    const field = fieldName(node.key);
    const known = object.kind === 'record' && field !== undefined ? object.fields.get(field) : undefined;
    if (known) return known;
    if (object.kind === 'result') return operation(`.${field}`, object);
    const { name, slot } = this.#fieldOf(object, node, key);
    return this.path.get(slot) ?? this.symbol(node, name, node.computed ? [object, key] : [object]);
  }

  /** To look a value up in an enum, or in another object of names, is not yet to act on it. */
  #isNameTable(node: Expression): boolean {
    return this.context.flow
      .thingsAt(node, ASIDE)
      .some((thing) => thing.kind === 'object' && thing.node.kind === 'object');
  }

  #update(node: Update): Term {
    const { target } = node;
    const isElement = target.kind === 'member' && this.context.inventory.elements.has(target);
    const parts = isElement ? { view: this.termOf(target.object), index: this.termOf(target.key) } : undefined;
    const old = parts && isElement ? this.access(node, target.object, parts) : this.termOf(target);
    const value = binaryTerm(node.operator, old, node.operand ? this.termOf(node.operand) : constant(1));
    if (parts && isElement) this.access(node, target.object, { ...parts, value });
    else this.bind(target, value, node, node);
    return node.yieldsOld ? old : value;
  }

  /** Assigns `value`, which is what `from` gives, to a pattern. */
  bind(target: Pattern, value: Term, from: Expression | undefined, site: Site): void {
    const part = (name: string, inner: Pattern): void => {
      const node = from && memberOf(from, name, inner);
      const isKnown = node && (value.kind === 'record' ? value.fields.has(name) : readsIn(value).length > 0);
      this.#bindPart(inner, isKnown ? this.#read(node, value) : undefined, node);
    };
    switch (target.kind) {
      case 'variable':
        if (target.variable.owner !== this.path.frame.code) this.path.use(value, 'kept');
        return this.path.set(target.variable, value);
      case 'member':
        return this.#write(target, value, site);
      case 'objectPattern':
        return target.entries.forEach((entry) => part(keyOf(entry), entry.target));
      case 'arrayPattern':
        return target.items.forEach((item, at) => item && part(String(at), item));
      case 'defaultPattern':
        return this.bind(target.target, value === UNDEFINED ? this.termOf(target.fallback) : value, from, site);
      case 'sharedPattern':
        return this.bind(target.target, value, from, site);
      default:
        return this.path.use(value, 'kept');
    }
  }

  /** A part that the summary knows nothing of is left to the flow analysis, which is asked about its variable. */
  #bindPart(target: Pattern, value: Term | undefined, from: Expression | undefined): void {
    if (value) this.bind(target, value, from, target);
    else if (target.kind === 'variable') this.path.set(target.variable, undefined);
  }

  #write(target: MemberUse, value: Term, site: Site): void {
    const { inventory } = this.context;
    const object = this.termOf(target.object);
    const key = target.computed ? this.termOf(target.key) : UNDEFINED;
    this.path.use(key, 'picks');
    if (inventory.elements.has(target))
      return void this.access(site, target.object, { view: object, index: key, value });
    const setter = inventory.callees.get(target)?.find(({ parameters }) => parameters.length > 0);
    if (setter) return void follow(this, setter, site, object, [value]);
    this.path.use(value, 'kept');
    this.path.set(this.#fieldOf(object, target, key).slot, readsIn(value).length > 0 ? value : undefined);
  }

  access(site: Site, viewNode: Expression, { view, index, atomic, value, expected, limit }: AccessParts): Term {
    const { path } = this;
    const { summary, frame, guard, loop } = path;
    const { names, cells } = this.context;
    const access: Access = {
      kind: 'access',
      site,
      summary,
      order: summary.steps.length,
      frame,
      guard,
      loop,
      statements: path.statements,
      cell: cells.cellAt(viewNode, view, index, path.frame),
      atomic,
      reads: atomic ? atomic !== 'store' && atomic !== 'notify' : !value,
      writes: !!value,
      value: value && names.resolve(value),
      expected: expected && names.resolve(expected),
      limit: limit && names.resolve(limit),
      usages: new Set(),
      tests: [],
    };
    path.summary.steps.push(access);
    path.use(index, 'picks');
    for (const each of [value, expected]) if (each) path.use(each, 'stored');
    return atomic === 'store' && value ? value : { kind: 'result', access };
  }
}
