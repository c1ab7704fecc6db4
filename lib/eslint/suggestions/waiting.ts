// Mends for waiting and waking.
import { useAtomicStore, useAtomicUpdate } from './atomics.js';
import {
  atomicCallAt,
  cellText,
  elementAt,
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
  const notify = `Atomics.notify(${cellText(cell, code)});`;
  const isInList = /^(Program|BlockStatement|SwitchCase|StaticBlock)$/.test(statement.parent.type);
  const text = isInList ? `${write};${lineBreakBefore(statement, code)}${notify}` : `{ ${write}; ${notify} }`;
  return { messageId: 'addNotify', range: statement.range, text };
}

export function wakeAll({ node, code }: Target): Mend | undefined {
  const call = atomicCallAt(node, code);
  return call?.rest.every(isRepeatable)
    ? { messageId: 'wakeAll', range: node.range, text: `Atomics.notify(${cellText(call, code)})` }
    : undefined;
}

/** The statement that does nothing but wait: `Atomics.wait(...)` or `await Atomics.waitAsync(...).value`. */
function waitingStatement(call: Node, method: string): Node | undefined {
  const awaited = call.parent?.type === 'MemberExpression' ? call.parent.parent : undefined;
  const statement = method === 'wait' ? call.parent : awaited?.type === 'AwaitExpression' ? awaited.parent : undefined;
  return statement?.type === 'ExpressionStatement' ? statement : undefined;
}

export function waitInLoop({ node, code }: Target): Mend | undefined {
  const call = atomicCallAt(node, code);
  const statement = call && waitingStatement(node, call.method);
  const [expected] = call?.rest ?? [];
  if (!call || !statement || !expected || ![call.view, call.index, ...call.rest].every(isRepeatable)) return undefined;
  const body =
    statement.parent?.type === 'BlockStatement' && statement.parent.body.length === 1 ? statement.parent : statement;
  const owner = body.parent;
  if (owner?.type === 'IfStatement' && owner.consequent === body && !owner.alternate) {
    // A loop helps only if its test reads the cell afresh, and does not expect a value that was read before it.
    const readsAfresh = code.getText(owner.test).includes('Atomics.') && !/^[a-z]/.test(code.getText(expected));
    if (readsAfresh)
      return { messageId: 'waitInLoop', range: [owner.range[0], owner.range[0] + 'if'.length], text: 'while' };
    if (!code.getText(owner.test).includes('===')) return undefined;
  }
  const text = `while (Atomics.load(${cellText(call, code)}) === ${operandText(expected, code)}) `;
  return { messageId: 'waitInLoop', range: [statement.range[0], statement.range[0]], text };
}

export function awaitValue({ node, code }: Target): Mend {
  const text = /^(CallExpression|Identifier|MemberExpression)$/.test(node.type)
    ? code.getText(node)
    : `(${code.getText(node)})`;
  return { messageId: 'awaitValue', range: node.range, text: `${text}.value` };
}
