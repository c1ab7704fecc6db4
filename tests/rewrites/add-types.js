// Turns JavaScript into TypeScript that compiles back to it. Imports and workers' paths go on naming the compiled
// files, as they do in a TypeScript project.
import { around, editEach, insert } from './edits.js';
import { isFunction, isOnlyRead, sourcesOf } from './syntax.js';

function typeOf(value) {
  if (value?.type === 'Literal' && ['number', 'string', 'boolean'].includes(typeof value.value))
    return typeof value.value;
  const isKnownClass = value?.type === 'NewExpression' && /\d+Array$|Buffer$|^DataView$/.test(value.callee.name);
  return isKnownClass ? value.callee.name : 'any';
}

function editsFor(node, { ast }) {
  const { type, parent, range } = node;
  const annotate = (target, name) => insert(target.range[1], `: ${name}`);
  if (type === 'VariableDeclarator' && node.init) {
    return [annotate(node.id, parent.kind === 'const' ? typeOf(node.init) : 'any')];
  }
  if (type === 'PropertyDefinition' && !node.computed) return [annotate(node.key, 'any')];
  if (isFunction(node)) {
    const isBare = ast.tokens.find((token) => token.range[0] >= range[0] && token.value !== 'async').value !== '(';
    if (type === 'ArrowFunctionExpression' && isBare) return around(node.params[0], '(', ': any)');
    return node.params.map((parameter) => annotate(parameter.left ?? parameter, 'any'));
  }
  if (type === 'MemberExpression' && node.computed && isOnlyRead(node)) return [insert(range[1], '!')];
  if (type === 'NewExpression' && node.callee.name === 'Promise') return [insert(node.callee.range[1], '<any>')];
  if (type === 'NewExpression' && node.callee.name === 'Map') return [insert(node.callee.range[1], '<any, any>')];
  if (type === 'ObjectExpression' && parent.arguments?.includes(node)) return [insert(range[1], ' satisfies object')];
  if (node.name === 'parentPort' && parent.object === node) return [insert(range[1], '!')];
  if (node.name === 'workerData' && parent.init === node) return [insert(range[1], ' as any')];
  if (type === 'Identifier' && parent.callee?.object?.name === 'Atomics' && parent.arguments[0] === node) {
    return [insert(range[1], ' as any')];
  }
  return [];
}

export function addTypes(files) {
  const sources = sourcesOf(files).filter(({ name }) => /\.[cm]?jsx?$/.test(name));
  // Where two additions meet, that of the inner node comes first.
  const editsOf = (source) => source.nodes.toReversed().flatMap((node) => editsFor(node, source));
  return editEach(files, sources, editsOf, (name) => name.replace(/js(x?)$/, 'ts$1'));
}
