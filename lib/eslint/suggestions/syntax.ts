import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { ViewType } from '../../platform/views.js';

export type Node = TSESTree.Node;
export type Code = Readonly<TSESLint.SourceCode>;

/** One edit, and the message that offers it. */
export interface Mend {
  readonly messageId: string;
  readonly range: readonly [number, number];
  readonly text: string;
  readonly data?: Record<string, string>;
}

/** The node that a finding stands on, and the type of the view that it uses, if `Atomics` accepts that. */
export interface Target {
  readonly node: Node;
  readonly code: Code;
  readonly type: ViewType | undefined;
}

export interface Cell {
  readonly view: Node;
  readonly index: Node;
}

export function nodeWithRange(code: Code, [start, end]: readonly [number, number]): Node | undefined {
  let node: Node | null | undefined = code.getNodeByRangeIndex(start);
  while (node && node.range[1] < end) node = node.parent;
  return node?.range[0] === start && node.range[1] === end ? node : undefined;
}

export function withoutTypes(node: Node): Node {
  return node.type === 'TSNonNullExpression' || node.type === 'TSAsExpression' ? withoutTypes(node.expression) : node;
}

export function elementAt(given: Node): Cell | undefined {
  const node = withoutTypes(given);
  const isElement =
    node.type === 'MemberExpression' && node.computed && !node.optional && node.parent.type !== 'ChainExpression';
  return isElement ? { view: node.object, index: node.property } : undefined;
}

/** A call written as `Atomics.method(view, index, ...rest)`. */
export function atomicCallAt(node: Node, code: Code): (Cell & { method: string; rest: Node[] }) | undefined {
  if (node.type !== 'CallExpression' || node.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
  const method = /^Atomics\.(\w+)$/.exec(code.getText(node.callee))?.[1];
  const [view, index, ...rest] = node.arguments;
  return method && view && index ? { method, view, index, rest } : undefined;
}

/** Whether an expression can be evaluated twice, or not at all, to the same effect. */
export function isRepeatable(given: Node): boolean {
  const node = withoutTypes(given);
  switch (node.type) {
    case 'Identifier':
    case 'PrivateIdentifier':
    case 'Literal':
    case 'ThisExpression':
      return true;
    case 'MemberExpression':
      return isRepeatable(node.object) && isRepeatable(node.property);
    case 'BinaryExpression':
      return isRepeatable(node.left) && isRepeatable(node.right);
    case 'UnaryExpression':
      return node.operator !== 'delete' && isRepeatable(node.argument);
    default:
      return false;
  }
}

export function isValueUsed(node: Node): boolean {
  const { parent } = node;
  if (parent?.type === 'SequenceExpression') return parent.expressions.at(-1) === node && isValueUsed(parent);
  return parent?.type !== 'ExpressionStatement' && !(parent?.type === 'ForStatement' && parent.test !== node);
}

export function argumentText(node: Node, code: Code): string {
  return node.type === 'SequenceExpression' ? `(${code.getText(node)})` : code.getText(node);
}

export function operandText(node: Node, code: Code): string {
  return /^(Identifier|Literal|MemberExpression)$/.test(node.type) ? code.getText(node) : `(${code.getText(node)})`;
}

export const cellText = ({ view, index }: Cell, code: Code): string =>
  `${argumentText(view, code)}, ${argumentText(index, code)}`;
