import type { TSESTree } from '@typescript-eslint/utils';
import type { Argument, Expression, Member, Primitive, Spread } from './ir.js';
import { lowerClass, lowerFunction } from './lower-function.js';
import { lowerKey, lowerPattern, lowerPlace, namesSharedMemory } from './lower-pattern.js';
import type { Lowering } from './lowering.js';
import type { Site } from './site.js';

type LogicalOperator = '&&' | '||' | '??';

const GLOBAL_CONSTANTS = new Map<string, Primitive>([
  ['undefined', undefined],
  ['NaN', NaN],
  ['Infinity', Infinity],
]);

/** `inChain` is set inside an optional chain, where a missing link is no error. */
export function lowerExpression(lowering: Lowering, node: TSESTree.Node, inChain = false): Expression {
  const site = lowering.site(node);
  const lower = (child: TSESTree.Node): Expression => lowerExpression(lowering, child);
  switch (node.type) {
    case 'Identifier':
      return lowerName(lowering, node.name, site);
    case 'Literal':
      if ('regex' in node && node.regex) return { kind: 'opaque', ...site, parts: [] };
      if ('bigint' in node && node.bigint) return lowering.literal(site, BigInt(node.bigint));
      if (typeof node.value !== 'string') return lowering.literal(site, node.value as Primitive);
      return { kind: 'literal', ...site, value: node.value, origin: inset(site) };
    case 'TemplateLiteral':
      return lowerTemplate(lowering, node, site);
    case 'TaggedTemplateExpression':
      return { kind: 'opaque', ...site, parts: node.quasi.expressions.map(lower) };
    case 'ThisExpression':
      return { kind: 'this', ...site };
    case 'Super':
      return { kind: 'super', ...site };
    case 'MetaProperty':
      return node.meta.name === 'import' ? { kind: 'importMeta', ...site } : { kind: 'opaque', ...site, parts: [] };
    case 'ImportExpression':
      return { kind: 'import', ...site, specifier: lower(node.source) };
    case 'ArrayExpression': {
      const items = node.elements.map((item) =>
        item ? lowerArgument(lowering, item) : lowering.literal(site, undefined),
      );
      return { kind: 'array', ...site, items };
    }
    case 'ObjectExpression':
      return { kind: 'object', ...site, members: node.properties.map((entry) => lowerProperty(lowering, entry)) };
    case 'FunctionExpression':
    case 'FunctionDeclaration':
    case 'ArrowFunctionExpression':
      return { kind: 'function', ...site, code: lowerFunction(lowering, node) };
    case 'ClassExpression':
    case 'ClassDeclaration':
      return lowerClass(lowering, node);
    case 'ChainExpression':
      return lowerExpression(lowering, node.expression, true);
    case 'MemberExpression': {
      const object = lowerExpression(lowering, node.object, inChain);
      const key = lowerKey(lowering, node.property, node.computed);
      return { kind: 'member', ...site, object, key, optional: inChain, computed: node.computed };
    }
    case 'CallExpression': {
      const callee = lowerExpression(lowering, node.callee, inChain);
      const args = node.arguments.map((argument) => lowerArgument(lowering, argument));
      return { kind: 'call', ...site, callee, args, optional: inChain };
    }
    case 'NewExpression': {
      const callee = lower(node.callee);
      return { kind: 'new', ...site, callee, args: node.arguments.map((item) => lowerArgument(lowering, item)) };
    }
    case 'UnaryExpression': {
      const operand = lower(node.argument);
      if (node.operator === 'delete' && operand.kind === 'member') return { kind: 'delete', ...site, target: operand };
      return { kind: 'unary', ...site, operator: node.operator, operand };
    }
    case 'UpdateExpression': {
      const target = lowerPlace(lowering, node.argument);
      return { kind: 'update', ...site, target, operator: node.operator.charAt(0), yieldsOld: !node.prefix };
    }
    case 'BinaryExpression':
      return { kind: 'binary', ...site, operator: node.operator, left: lower(node.left), right: lower(node.right) };
    case 'LogicalExpression':
      return lowerLogical(lowering, site, node.operator, lower(node.left), () => lower(node.right));
    case 'ConditionalExpression':
      return lowerConditional(lowering, node, site);
    case 'AssignmentExpression':
      return lowerAssignment(lowering, node, site);
    case 'SequenceExpression':
      return { kind: 'sequence', ...site, parts: node.expressions.map(lower) };
    case 'AwaitExpression': {
      const value = lower(node.argument);
      const into = lowering.temporary();
      lowering.output.push({ kind: 'await', ...site, value, into });
      return lowering.use(site, into);
    }
    case 'YieldExpression': {
      const value = node.argument ? lower(node.argument) : lowering.literal(site, undefined);
      return { kind: 'yield', ...site, value, delegates: node.delegate };
    }
    case 'TSAsExpression':
    case 'TSTypeAssertion':
    case 'TSSatisfiesExpression': {
      const value = lowerExpression(lowering, node.expression, inChain);
      return namesSharedMemory(node.typeAnnotation) ? { kind: 'shared', ...site, value } : value;
    }
    case 'TSNonNullExpression':
    case 'TSInstantiationExpression':
    case 'JSXExpressionContainer':
      return lowerExpression(lowering, node.expression, inChain);
    case 'JSXElement':
    case 'JSXFragment':
      return lowerJsx(lowering, node, site);
    default:
      return { kind: 'opaque', ...site, parts: [] };
  }
}

export function lowerName(lowering: Lowering, name: string, site: Site): Expression {
  const variable = lowering.lookUp(name);
  if (variable) return lowering.use(site, variable);
  if (GLOBAL_CONSTANTS.has(name)) return lowering.literal(site, GLOBAL_CONSTANTS.get(name));
  if (name === 'arguments') return { kind: 'arguments', ...site };
  return { kind: 'global', ...site, name };
}

function inset({ source, start, end }: Site): Site {
  return { source, start: start + 1, end: end - 1 };
}

function lowerTemplate(lowering: Lowering, node: TSESTree.TemplateLiteral, site: Site): Expression {
  const parts = node.quasis.flatMap((quasi, index): Expression[] => {
    const { source, start, end } = lowering.site(quasi);
    // Parsers disagree on whether a piece's range takes in its delimiters.
    const from = end - start === quasi.value.raw.length ? start : start + 1;
    const origin = { source, start: from, end: from + quasi.value.raw.length };
    const text: Expression = { kind: 'literal', ...origin, value: quasi.value.cooked ?? '', origin };
    const inserted = node.expressions[index];
    return inserted ? [text, lowerExpression(lowering, inserted)] : [text];
  });
  return { kind: 'template', ...site, parts };
}

function lowerArgument(lowering: Lowering, node: TSESTree.Node): Argument {
  if (node.type !== 'SpreadElement') return lowerExpression(lowering, node);
  return { kind: 'spread', ...lowering.site(node), value: lowerExpression(lowering, node.argument) };
}

function lowerProperty(lowering: Lowering, node: TSESTree.ObjectLiteralElement): Member | Spread {
  if (node.type === 'SpreadElement') return lowerArgument(lowering, node) as Spread;
  const key = lowerKey(lowering, node.key, node.computed);
  return { role: node.kind === 'init' ? 'value' : node.kind, key, value: lowerExpression(lowering, node.value) };
}

/** An `await` in an operand that may be skipped turns the whole expression into an `if`. */
function lowerLogical(
  lowering: Lowering,
  site: Site,
  operator: LogicalOperator,
  left: Expression,
  lowerRight: () => Expression,
): Expression {
  let right = left;
  const awaits = lowering.collect(() => (right = lowerRight()));
  if (awaits.length === 0) return { kind: 'logical', ...site, operator, left, right };
  const result = lowering.keep(left);
  const taken = [...awaits, ...lowering.collect(() => lowering.emitAssignment(site, result, right))];
  const test: Expression =
    operator === '??'
      ? { kind: 'binary', ...site, operator: '==', left: result, right: lowering.literal(site, null) }
      : result;
  const [yes, no] = operator === '||' ? [[], taken] : [taken, []];
  lowering.output.push({ kind: 'if', ...site, test, yes, no, leavesLoop: false, throws: false });
  return result;
}

function lowerConditional(lowering: Lowering, node: TSESTree.ConditionalExpression, site: Site): Expression {
  const test = lowerExpression(lowering, node.test);
  let [yesValue, noValue] = [test, test];
  const yes = lowering.collect(() => (yesValue = lowerExpression(lowering, node.consequent)));
  const no = lowering.collect(() => (noValue = lowerExpression(lowering, node.alternate)));
  if (yes.length + no.length === 0) return { kind: 'conditional', ...site, test, yes: yesValue, no: noValue };
  const result = lowering.use(site, lowering.temporary());
  yes.push(...lowering.collect(() => lowering.emitAssignment(site, result, yesValue)));
  no.push(...lowering.collect(() => lowering.emitAssignment(site, result, noValue)));
  lowering.output.push({ kind: 'if', ...site, test, yes, no, leavesLoop: false, throws: false });
  return result;
}

function lowerAssignment(lowering: Lowering, node: TSESTree.AssignmentExpression, site: Site): Expression {
  const operator = node.operator.slice(0, -1);
  const assign = (): Expression => {
    const target = lowerPattern(lowering, node.left, false);
    return { kind: 'assign', ...site, target, value: lowerExpression(lowering, node.right), declares: false };
  };
  if (operator === '') return assign();
  if (operator === '&&' || operator === '||' || operator === '??') {
    return lowerLogical(lowering, site, operator, lowerExpression(lowering, node.left), assign);
  }
  const target = lowerPlace(lowering, node.left);
  const operand = lowerExpression(lowering, node.right);
  return { kind: 'update', ...site, target, operator, operand, yieldsOld: false };
}

/** An element hands its component, properties and children to a framework, which may call any of them. */
function lowerJsx(lowering: Lowering, node: TSESTree.JSXElement | TSESTree.JSXFragment, site: Site): Expression {
  const attributes = node.type === 'JSXElement' ? node.openingElement.attributes : [];
  const values = attributes.map((entry) => (entry.type === 'JSXAttribute' ? entry.value : entry.argument));
  const args = [...values, ...node.children].flatMap((child) =>
    child && child.type !== 'JSXText' ? [lowerExpression(lowering, child)] : [],
  );
  const tag = node.type === 'JSXElement' ? node.openingElement.name : undefined;
  const component = tag?.type === 'JSXIdentifier' && /^[A-Z]/.test(tag.name) ? lowering.lookUp(tag.name) : undefined;
  if (component) args.push(lowering.use(site, component));
  return { kind: 'call', ...site, callee: { kind: 'opaque', ...site, parts: [] }, args, optional: false };
}
