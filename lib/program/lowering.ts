import type { TSESTree } from '@typescript-eslint/utils';
import type { Expression, FunctionCode, ImportedName, Label, Pattern, Primitive, Statement, Variable } from './ir.js';
import type { Site, Source } from './site.js';

interface Scope {
  readonly parent: Scope | undefined;
  readonly names: Map<string, Variable>;
}

interface JumpTarget {
  readonly names: readonly string[];
  readonly exit: Label;
  readonly turn?: Label;
  /** Whether a `break` without a label ends here. */
  readonly plain: boolean;
}

type FunctionTraits = Partial<Pick<FunctionCode, 'name' | 'isAsync' | 'isGenerator' | 'isArrow'>>;

/** The state of lowering one file: the names in scope, and the statement list being written. */
export class Lowering {
  output: Statement[] = [];
  targets: JumpTarget[] = [];
  code: FunctionCode;
  #scope: Scope = { parent: undefined, names: new Map() };
  #functionScope: Scope = this.#scope;

  constructor(readonly source: Source) {
    this.code = newFunction({ source, start: 0, end: source.text.length }, undefined, { isAsync: true });
    this.code.body = this.output;
  }

  site(node: TSESTree.Node): Site {
    // ESLint's parsers give `range`; oxc gives `start` and `end`.
    const { range, start, end } = node as Partial<TSESTree.Node> & { start: number; end: number };
    return { source: this.source, start: range ? range[0] : start, end: range ? range[1] : end };
  }

  literal(site: Site, value: Primitive): Expression {
    return { kind: 'literal', ...siteOnly(site), value };
  }

  use(site: Site, variable: Variable): Expression & Pattern {
    return { kind: 'variable', ...siteOnly(site), variable };
  }

  emitAssignment(site: Site, target: Pattern, value: Expression): void {
    const at = siteOnly(site);
    this.output.push({ kind: 'evaluate', ...at, value: { kind: 'assign', ...at, target, value, declares: true } });
  }

  /** Declares a name in the current block, or for `var` in the current function. */
  declare(name: string, options: { hoisted?: boolean; imported?: ImportedName } = {}): Variable {
    const scope = options.hoisted ? this.#functionScope : this.#scope;
    let variable = scope.names.get(name);
    if (!variable) {
      variable = { name, owner: this.code, imported: options.imported, assignments: [], captured: false };
      scope.names.set(name, variable);
      if (scope === this.#functionScope) this.code.variables.push(variable);
    }
    return variable;
  }

  temporary(): Variable {
    const variable = { name: '', owner: this.code, assignments: [], captured: false };
    this.code.variables.push(variable);
    return variable;
  }

  /** Evaluates `value` now, and returns an expression for the result. */
  keep(value: Expression): Expression & Pattern {
    const use = this.use(value, this.temporary());
    this.emitAssignment(value, use, value);
    return use;
  }

  lookUp(name: string): Variable | undefined {
    for (let scope: Scope | undefined = this.#scope; scope; scope = scope.parent) {
      const variable = scope.names.get(name);
      if (!variable) continue;
      for (let code: FunctionCode | undefined = this.code; code && code !== variable.owner; code = code.parent) {
        variable.captured = true;
        code.outer.add(variable);
      }
      return variable;
    }
    return undefined;
  }

  /** The statements that `write` emits, kept apart from the current list. */
  collect(write: () => void): Statement[] {
    const outer = this.output;
    const statements: Statement[] = (this.output = []);
    write();
    this.output = outer;
    return statements;
  }

  inBlock(site: Site, declareNames: () => void, write: (variables: Variable[]) => void): void {
    const scope: Scope = (this.#scope = { parent: this.#scope, names: new Map() });
    declareNames();
    const variables = [...scope.names.values()];
    if (variables.length > 0) this.output.push({ kind: 'declare', ...siteOnly(site), variables });
    write(variables);
    this.#scope = scope.parent ?? scope;
  }

  inFunction(site: Site, traits: FunctionTraits, write: (code: FunctionCode) => void): FunctionCode {
    const outer = [this.code, this.#scope, this.#functionScope, this.targets] as const;
    const code = (this.code = newFunction(site, this.code, traits));
    this.#scope = this.#functionScope = { parent: this.#scope, names: new Map() };
    this.targets = [];
    code.body = this.collect(() => write(code));
    [this.code, this.#scope, this.#functionScope, this.targets] = outer;
    return code;
  }
}

export function siteOnly({ source, start, end }: Site): Site {
  return { source, start, end };
}

function newFunction(site: Site, parent: FunctionCode | undefined, traits: FunctionTraits): FunctionCode {
  const { name = '', isAsync = false, isGenerator = false, isArrow = false } = traits;
  const empty = { parameters: [], variables: [], body: [], outer: new Set<Variable>() };
  return { ...siteOnly(site), parent, name, isAsync, isGenerator, isArrow, ...empty };
}
