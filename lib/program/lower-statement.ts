import type { TSESTree } from '@typescript-eslint/utils';
import { declareLexical, namesIn, withoutExport } from './declarations.js';
import type { Expression, Label, Statement } from './ir.js';
import { emitIf, lowerEach, lowerLoop, lowerSwitch } from './lower-control.js';
import { lowerExpression } from './lower-expression.js';
import { lowerPattern } from './lower-pattern.js';
import { lowerEnum, lowerImportEquals, lowerNamespace } from './lower-typescript.js';
import { siteOnly, type Lowering } from './lowering.js';

export function lowerBlock(lowering: Lowering, block: TSESTree.Node, statements: readonly TSESTree.Node[]): void {
  lowering.inBlock(
    lowering.site(block),
    () => declareLexical(lowering, statements),
    () => lowerStatements(lowering, statements),
  );
}

export function lowerStatements(lowering: Lowering, statements: readonly TSESTree.Node[]): void {
  const rest: TSESTree.Node[] = [];
  for (const statement of statements) {
    const node = withoutExport(statement);
    if (node.type === 'FunctionDeclaration' && node.id) lowerStatement(lowering, node);
    else rest.push(statement);
  }
  lowerInOrder(lowering, rest);
}

/** What follows a `using` declaration becomes the body of a `try` whose `finally` disposes of the resource. */
function lowerInOrder(lowering: Lowering, statements: readonly TSESTree.Node[]): void {
  for (const [index, node] of statements.entries()) {
    lowerStatement(lowering, node);
    if (node.type !== 'VariableDeclaration' || !node.kind.endsWith('using')) continue;
    const body = lowering.collect(() => lowerInOrder(lowering, statements.slice(index + 1)));
    const method = node.kind === 'using' ? ['@@dispose'] : ['@@asyncDispose', '@@dispose'];
    const finalizer = node.declarations
      .toReversed()
      .flatMap(({ id }) => method.map((name) => disposal(lowering, lowerExpression(lowering, id), name)));
    lowering.output.push({ kind: 'try', ...lowering.site(node), body, handler: undefined, finalizer });
    return;
  }
}

function disposal(lowering: Lowering, object: Expression, method: string): Statement {
  const site = siteOnly(object);
  const key = lowering.literal(site, method);
  const callee: Expression = { kind: 'member', ...site, object, key, optional: true, computed: false };
  return { kind: 'evaluate', ...site, value: { kind: 'call', ...site, callee, args: [], optional: true } };
}

export function lowerStatement(lowering: Lowering, node: TSESTree.Node, labels: readonly string[] = []): void {
  if ('declare' in node && node.declare) return;
  const site = lowering.site(node);
  const lower = (child: TSESTree.Node): Expression => lowerExpression(lowering, child);
  const nested = (child: TSESTree.Node | null | undefined): Statement[] =>
    lowering.collect(() => child && lowerStatement(lowering, child));
  const emit = (statement: Statement): void => void lowering.output.push(statement);
  switch (node.type) {
    case 'ExpressionStatement':
      return emit({ kind: 'evaluate', ...site, value: lower(node.expression) });
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) {
        if (init) lowering.emitAssignment(site, lowerPattern(lowering, id, true), lower(init));
      }
      return;
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
      if (node.id) lowering.emitAssignment(site, lowerPattern(lowering, node.id, true), lower(node));
      return;
    case 'BlockStatement':
      return lowerBlock(lowering, node, node.body);
    case 'IfStatement':
      return emitIf(lowering, lower(node.test), nested(node.consequent), nested(node.alternate));
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'ForStatement':
      return lowerLoop(lowering, node, labels);
    case 'ForInStatement':
    case 'ForOfStatement':
      return lowerEach(lowering, node, labels);
    case 'SwitchStatement':
      return lowerSwitch(lowering, node);
    case 'LabeledStatement': {
      const label: Label = { role: 'block' };
      const names = [...labels, node.label.name];
      lowering.targets.push({ names, exit: label, plain: false });
      const body = lowering.collect(() => lowerStatement(lowering, node.body, names));
      lowering.targets.pop();
      return emit({ kind: 'labelled', ...site, label, body });
    }
    case 'BreakStatement':
    case 'ContinueStatement': {
      const part = node.type === 'BreakStatement' ? 'exit' : 'turn';
      const name = node.label?.name;
      const target = lowering.targets.findLast((each) => each[part] && (name ? each.names.includes(name) : each.plain));
      const label = target?.[part];
      return label && emit({ kind: 'jump', ...site, label });
    }
    case 'ReturnStatement':
      return emit({ kind: 'return', ...site, value: node.argument ? lower(node.argument) : undefined });
    case 'ThrowStatement':
      return emit({ kind: 'throw', ...site, value: lower(node.argument) });
    case 'TryStatement': {
      const body = nested(node.block);
      const handler = node.handler ? lowerCatch(lowering, node.handler) : undefined;
      return emit({
        kind: 'try',
        ...site,
        body,
        handler,
        finalizer: node.finalizer ? nested(node.finalizer) : undefined,
      });
    }
    case 'WithStatement':
      return lowerStatement(lowering, node.body);
    case 'ExportNamedDeclaration':
      return node.declaration ? lowerStatement(lowering, node.declaration) : undefined;
    case 'ExportDefaultDeclaration':
      return lowerDefaultExport(lowering, node);
    case 'TSEnumDeclaration':
      return lowerEnum(lowering, node);
    case 'TSModuleDeclaration':
      return lowerNamespace(lowering, node);
    case 'TSImportEqualsDeclaration':
    case 'TSExportAssignment':
      return lowerImportEquals(lowering, node);
    default:
  }
}

function lowerCatch(lowering: Lowering, { param, body }: TSESTree.CatchClause): Statement[] {
  const site = lowering.site(body);
  return lowering.collect(() =>
    lowering.inBlock(
      site,
      () => namesIn(param).forEach((name) => lowering.declare(name)),
      () => {
        const error: Expression = { kind: 'opaque', ...site, parts: [] };
        if (param) lowering.emitAssignment(site, lowerPattern(lowering, param, true), error);
        lowerStatement(lowering, body);
      },
    ),
  );
}

/** The variable that holds an unnamed default export. No identifier can be spelt like this. */
export const DEFAULT_EXPORT = '*default*';

function lowerDefaultExport(lowering: Lowering, { declaration }: TSESTree.ExportDefaultDeclaration): void {
  if (declaration.type === 'ClassDeclaration' && declaration.id) return lowerStatement(lowering, declaration);
  const value = lowerExpression(lowering, declaration);
  lowering.emitAssignment(value, lowering.use(value, lowering.declare(DEFAULT_EXPORT)), value);
}
