import type { TSESTree } from '@typescript-eslint/utils';
import type { Lowering } from './lowering.js';

export function namesIn(pattern: TSESTree.Node | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((entry) => namesIn(entry.type === 'Property' ? entry.value : entry));
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'TSParameterProperty':
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}

export function withoutExport(node: TSESTree.Node): TSESTree.Node {
  const isExport = node.type === 'ExportNamedDeclaration' || node.type === 'ExportDefaultDeclaration';
  return (isExport && node.declaration) || node;
}

/** The names that one statement declares. An ambient `declare` names a global, and so declares nothing. */
export function namesDeclaredBy(statement: TSESTree.Node): string[] {
  const node = withoutExport(statement);
  if ('declare' in node && node.declare) return [];
  switch (node.type) {
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => namesIn(id));
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
    case 'TSImportEqualsDeclaration':
      return namesIn(node.id);
    default:
      return [];
  }
}

const isVar = (node: TSESTree.Node): boolean => node.type === 'VariableDeclaration' && node.kind === 'var';

export function declareLexical(lowering: Lowering, statements: readonly TSESTree.Node[]): void {
  for (const statement of statements) {
    if (!isVar(withoutExport(statement))) for (const name of namesDeclaredBy(statement)) lowering.declare(name);
  }
}

export function declareVars(lowering: Lowering, statements: readonly TSESTree.Node[]): void {
  const pending = [...statements];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutExport(next);
    if (isVar(node)) for (const name of namesDeclaredBy(node)) lowering.declare(name, { hoisted: true });
    for (const child of nestedStatements(node)) if (child) pending.push(child);
  }
}

function nestedStatements(node: TSESTree.Node): readonly (TSESTree.Node | null | undefined)[] {
  switch (node.type) {
    case 'BlockStatement':
      return node.body;
    case 'IfStatement':
      return [node.consequent, node.alternate];
    case 'ForStatement':
      return [node.init, node.body];
    case 'ForInStatement':
    case 'ForOfStatement':
      return [node.left, node.body];
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'LabeledStatement':
    case 'WithStatement':
      return [node.body];
    case 'TryStatement':
      return [node.block, node.handler?.body, node.finalizer];
    case 'SwitchStatement':
      return node.cases.flatMap(({ consequent }) => consequent);
    default:
      return [];
  }
}
