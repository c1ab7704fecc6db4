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
  const { type } = node;
  return ((type === 'ExportNamedDeclaration' || type === 'ExportDefaultDeclaration') && node.declaration) || node;
}

const NO_PATTERNS: readonly TSESTree.Node[] = [];

/** What holds the names that a statement declares. An ambient `declare` names a global, and so declares nothing. */
function patternsOf(node: TSESTree.Node): readonly (TSESTree.Node | null)[] {
  switch (node.type) {
    case 'VariableDeclaration':
      return node.declare ? NO_PATTERNS : node.declarations.map(({ id }) => id);
    case 'FunctionDeclaration':
    case 'ClassDeclaration':
    case 'TSEnumDeclaration':
    case 'TSModuleDeclaration':
      return node.declare ? NO_PATTERNS : [node.id];
    case 'TSImportEqualsDeclaration':
      return [node.id];
    default:
      return NO_PATTERNS;
  }
}

export function namesDeclaredBy(statement: TSESTree.Node): string[] {
  return patternsOf(withoutExport(statement)).flatMap(namesIn);
}

export function declareNamesIn(lowering: Lowering, pattern: TSESTree.Node | null, options?: { hoisted: true }): void {
  if (pattern?.type === 'Identifier') lowering.declare(pattern.name, options);
  else for (const name of namesIn(pattern)) lowering.declare(name, options);
}

export function declareLexical(lowering: Lowering, statements: readonly TSESTree.Node[]): void {
  for (let at = 0; at < statements.length; at++) {
    const node = withoutExport(statements[at] as TSESTree.Node);
    const patterns = node.type === 'VariableDeclaration' && node.kind === 'var' ? NO_PATTERNS : patternsOf(node);
    if (patterns.length > 0) for (const pattern of patterns) declareNamesIn(lowering, pattern);
  }
}

export function declareVars(lowering: Lowering, statements: readonly TSESTree.Node[]): void {
  const pending = statements.slice();
  for (let next = pending.pop(); next; next = pending.pop()) {
    const node = withoutExport(next);
    if (node.type !== 'VariableDeclaration') addNestedStatements(node, pending);
    else if (node.kind === 'var') for (const id of patternsOf(node)) declareNamesIn(lowering, id, { hoisted: true });
  }
}

function addNestedStatements(node: TSESTree.Node, into: TSESTree.Node[]): void {
  switch (node.type) {
    case 'BlockStatement':
      for (const statement of node.body) into.push(statement);
      break;
    case 'IfStatement':
      into.push(node.consequent);
      if (node.alternate) into.push(node.alternate);
      break;
    case 'ForStatement':
      if (node.init) into.push(node.init);
      into.push(node.body);
      break;
    case 'ForInStatement':
    case 'ForOfStatement':
      into.push(node.left, node.body);
      break;
    case 'WhileStatement':
    case 'DoWhileStatement':
    case 'LabeledStatement':
    case 'WithStatement':
      into.push(node.body);
      break;
    case 'TryStatement':
      for (const block of [node.block, node.handler?.body, node.finalizer]) if (block) into.push(block);
      break;
    case 'SwitchStatement':
      for (const { consequent } of node.cases) for (const statement of consequent) into.push(statement);
      break;
    default:
  }
}
