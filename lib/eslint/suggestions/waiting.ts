// Mends for waiting and waking.
import { useAtomicStore, useAtomicUpdate } from './atomics.js';
import { isConstant } from './operands.js';
import {
  atomicCallAt,
  cellText,
  contains,
  elementAt,
  isInStatementList,
  isRepeatable,
  operandText,
  type Code,
  type Mend,
  type Node,
  type Target,
} from './syntax.js';

function lineBreakBefore(statement: Node, code: Code): string {
  const indent = /^\s*/.exec(code.lines[statement.loc.start.line - 1] ?? '')?.[0] ?? '';
  return (code.text.includes('\r\n') ? '\r\n' : '\n') + indent;
}

const isAssignment = ({ type }: Node): boolean => type === 'AssignmentExpression' || type === 'UpdateExpression';

export function addNotify(target: Target): Mend | undefined {
  const { node, code } = target;
  const statement = node.parent;
  const call = atomicCallAt(node, code);
  const written =
    node.type === 'AssignmentExpression' ? node.left : node.type === 'UpdateExpression' ? node.argument : undefined;
  const cell = call ?? (written && elementAt(written));
  const write = call ? code.getText(node) : (useAtomicUpdate(target) ?? useAtomicStore(target))?.text;
  if (
    statement?.type !== 'ExpressionStatement' ||
    !cell ||
    !write ||
    !isRepeatable(cell.view) ||
    !isRepeatable(cell.index)
  )
    return undefined;
  if (target.type && !target.type.waitable) return undefined;
  // The value may move the index, as in `Atomics.store(cells, i, ++i)`.
  if (contains(node, code, (each) => each !== node && isAssignment(each))) return undefined;
  const notify = `Atomics.notify(${cellText(cell, code)});`;
  const text = isInStatementList(statement)
    ? `${write};${lineBreakBefore(statement, code)}${notify}`
    : `{ ${write}; ${notify} }`;
  return { messageId: 'addNotify', range: statement.range, text };
}

export function wakeAll({ node, code }: Target): Mend | undefined {
  const call = atomicCallAt(node, code);
  return call?.method === 'notify' && call.rest.every(isRepeatable)
    ? { messageId: 'wakeAll', range: node.range, text: `Atomics.notify(${cellText(call, code)})` }
    : undefined;
}

/** A repeatable statement that only waits: `Atomics.wait(...)` or `await Atomics.waitAsync(...).value`. */
function waitAt({ node, code }: Target): { statement: Node; cell: string; expected: Node } | undefined {
  const call = atomicCallAt(node, code);
  const [expected] = call?.rest ?? [];
  if (!call || !expected || ![call.view, call.index, ...call.rest].every(isRepeatable)) return undefined;
  const awaited = node.parent?.type === 'MemberExpression' ? node.parent.parent : undefined;
  const statement =
    call.method === 'wait' ? node.parent : awaited?.type === 'AwaitExpression' ? awaited.parent : undefined;
  return statement?.type === 'ExpressionStatement' ? { statement, cell: cellText(call, code), expected } : undefined;
}

/** Whether a test looks at shared memory anew each time, and does no harm when it is repeated. `Atomics.sub` does. */
function canBeRetried(test: Node, code: Code): boolean {
  const isAttempt = (node: Node): boolean =>
    /^(load|exchange|compareExchange)$/.test(atomicCallAt(node, code)?.method ?? '');
  const hasEffect = (node: Node): boolean => isAssignment(node) || (node.type === 'CallExpression' && !isAttempt(node));
  return contains(test, code, isAttempt) && !contains(test, code, hasEffect);
}

/** Turns `if (test) wait` into `while (test) wait`. */
export function repeatTest(target: Target): Mend | undefined {
  const wait = waitAt(target);
  // With an expected value that was read before the loop, each later wait would return at once.
  if (!wait || !isConstant(wait.expected, target.code)) return undefined;
  const { parent } = wait.statement;
  const body = parent?.type === 'BlockStatement' && parent.body.length === 1 ? parent : wait.statement;
  const owner = body.parent;
  return owner?.type === 'IfStatement' && !owner.alternate && canBeRetried(owner.test, target.code)
    ? { messageId: 'waitInLoop', range: [owner.range[0], owner.range[0] + 'if'.length], text: 'while' }
    : undefined;
}

/** Repeats a wait until its cell has changed. That mends an early wake-up, but does not win a contended lock. */
export function waitInLoop(target: Target): Mend | undefined {
  const wait = waitAt(target);
  if (!wait) return undefined;
  const [start] = wait.statement.range;
  const text = `while (Atomics.load(${wait.cell}) === ${operandText(wait.expected, target.code)}) `;
  return repeatTest(target) ?? { messageId: 'waitInLoop', range: [start, start], text };
}

export function awaitValue({ node, code }: Target): Mend {
  const text = /^(CallExpression|Identifier|MemberExpression)$/.test(node.type)
    ? code.getText(node)
    : `(${code.getText(node)})`;
  return { messageId: 'awaitValue', range: node.range, text: `${text}.value` };
}
