// Plain accesses and split updates, rewritten as single calls of `Atomics`.
import { ATOMIC_UPDATES } from '../../platform/atomics.js';
import { isPlainValue, showsNonInteger } from './operands.js';
import {
  argumentText,
  atomicCallAt,
  binaryInPlaceOf,
  cellText,
  contains,
  elementAt,
  isRepeatable,
  isValueUsed,
  operandText,
  withoutTypes,
  withTypes,
  type Cell,
  type Code,
  type Mend,
  type Node,
  type Target,
} from './syntax.js';

const METHODS = new Map<string, string>(Object.entries(ATOMIC_UPDATES).map(([method, operator]) => [operator, method]));

interface Update {
  readonly cell: Cell;
  readonly operator: string;
  /** Absent for `++` and `--`. */
  readonly operand?: Node;
  readonly yieldsOld?: boolean;
}

function isReadOf(cell: Cell, node: Node, code: Code): boolean {
  const load = atomicCallAt(withoutTypes(node), code);
  const read = load?.method === 'load' ? load : elementAt(node);
  return read !== undefined && cellText(read, code) === cellText(cell, code);
}

/** `cell = cell + operand`, with each side plain or atomic. */
function spelledOut(cell: Cell, given: Node | undefined, code: Code): Update | undefined {
  const value = given && withoutTypes(given);
  if (value?.type !== 'BinaryExpression' || !isRepeatable(cell.view) || !isRepeatable(cell.index)) return undefined;
  return isReadOf(cell, value.left, code) ? { cell, operator: value.operator, operand: value.right } : undefined;
}

function updateAt(node: Node, code: Code): Update | undefined {
  const store = atomicCallAt(node, code);
  if (store?.method === 'store') return spelledOut(store, store.rest[0], code);
  if (node.type === 'UpdateExpression') {
    const cell = elementAt(node.argument);
    return cell && { cell, operator: node.operator.slice(1), yieldsOld: !node.prefix };
  }
  const cell = node.type === 'AssignmentExpression' ? elementAt(node.left) : undefined;
  if (!cell || node.type !== 'AssignmentExpression') return undefined;
  return node.operator === '='
    ? spelledOut(cell, node.right, code)
    : { cell, operator: node.operator.slice(0, -1), operand: node.right };
}

export function useAtomicUpdate({ node, code, type }: Target): Mend | undefined {
  const update = updateAt(node, code);
  const method = update && METHODS.get(update.operator);
  if (!type || !update || !method) return undefined;
  const { cell, operator, operand, yieldsOld } = update;
  // An operand that reads the cell would still be a separate step.
  if (operand && contains(operand, code, (each) => isReadOf(cell, each, code))) return undefined;
  // `Atomics` truncates the operand, not the result: 5 - 0.5 is stored as 4, but `Atomics.sub` leaves 5.
  if (operand && /[+-]/.test(operator) && showsNonInteger(operand, code)) return undefined;
  const one = type.bigint ? '1n' : '1';
  const call = `Atomics.${method}(${cellText(cell, code)}, ${operand ? argumentText(operand, code) : one})`;
  const mend = { messageId: 'useAtomicUpdate', range: node.range, data: { method } };
  if (yieldsOld || !isValueUsed(node)) return { ...mend, text: call };
  // `Atomics` returns the old value, so the new one is computed again.
  if (operand && !isPlainValue(operand, code)) return undefined;
  const result = `${call} ${operator} ${operand ? operandText(operand, code) : one}`;
  return { ...mend, text: binaryInPlaceOf(node, result, code) };
}

export function useAtomicLoad({ node, code, type }: Target): Mend | undefined {
  const cell = elementAt(node);
  const place = withTypes(node);
  const { parent } = place;
  const isWritten =
    !parent ||
    /Pattern|RestElement|Update|^For(In|Of)/.test(parent.type) ||
    (parent.type === 'AssignmentExpression' && parent.left === place) ||
    (parent.type === 'UnaryExpression' && parent.operator === 'delete') ||
    parent.parent?.type === 'ObjectPattern';
  return type && cell && !isWritten
    ? { messageId: 'useAtomicLoad', range: node.range, text: `Atomics.load(${cellText(cell, code)})` }
    : undefined;
}

export function useAtomicStore({ node, code, type }: Target): Mend | undefined {
  if (!type || node.type !== 'AssignmentExpression' || node.operator !== '=') return undefined;
  const cell = elementAt(node.left);
  // An assignment gives its right side as it is; `Atomics.store` gives it as an integer.
  const isInteger =
    node.right.type === 'Literal' && (typeof node.right.value === 'bigint' || Number.isInteger(node.right.value));
  if (!cell || (isValueUsed(node) && !isInteger)) return undefined;
  return {
    messageId: 'useAtomicStore',
    range: node.range,
    text: `Atomics.store(${cellText(cell, code)}, ${argumentText(node.right, code)})`,
  };
}

export const useAtomics = (target: Target): Mend | undefined =>
  useAtomicUpdate(target) ?? useAtomicStore(target) ?? useAtomicLoad(target);
