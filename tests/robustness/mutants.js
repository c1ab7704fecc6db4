// The labelled programs, damaged. They reach idioms that random code never forms, such as barriers and ring buffers.
import fc from 'fast-check';
import { piecesOf, replace } from '../rewrites/edits.js';
import { labelledPrograms } from '../support/labelled.js';
import { isOnlyRead, sourcesOf } from '../rewrites/syntax.js';
import { grammarFor } from './grammar.js';

const isStatement = ({ type, parent }) =>
  type.endsWith('Statement') && type !== 'BlockStatement' && Array.isArray(parent.body);

function isValue(node) {
  const { type, parent } = node;
  if (type === 'Identifier') return parent.arguments?.includes(node) || parent.object === node || parent.right === node;
  if (parent?.key === node || parent?.source === node || parent?.type === 'TSLiteralType') return false;
  if (type === 'FunctionExpression') return parent.value !== node;
  return /^Literal$|^(?!TS|JSX)\w+Expression$/.test(type) && isOnlyRead(node);
}

const isCall = (node) => node.arguments?.length > 0;
const argumentsOf = (call) => [call.arguments[0].range[0], call.arguments.at(-1).range[1]];

/** Each has the nodes that it applies to, and gives an edit from one of them, another like it, and random code. */
const MUTATIONS = [
  [isValue, ({ node, expression }) => replace(node.range, `(${expression})`)],
  [isValue, ({ node, other, textOf }) => replace(node.range, `(${textOf(other)})`)],
  [isValue, ({ node, expression, textOf }) => replace(node.range, `(undeclared ? ${textOf(node)} : ${expression})`)],
  [isCall, ({ node }) => replace(argumentsOf(node), '')],
  [isCall, ({ node, textOf }) => replace(argumentsOf(node), node.arguments.slice(0, -1).map(textOf).join())],
  [isCall, ({ node, textOf }) => replace(argumentsOf(node), node.arguments.toReversed().map(textOf).join())],
  [isStatement, ({ node }) => replace(node.range, ';')],
  [isStatement, ({ node, other, textOf }) => replace(node.range, `${textOf(other)}\n${textOf(node)}`)],
  [isStatement, ({ node, expression, textOf }) => replace(node.range, `while (${expression}) { ${textOf(node)} }`)],
  [isStatement, ({ node, textOf }) => replace(node.range, `(async function again() { ${textOf(node)} again(); })();`)],
  [
    isStatement,
    ({ node, statement, textOf }) => replace(node.range, `try { ${textOf(node)} } finally { ${statement} }`),
  ],
];

function mutate(files, mutations) {
  const sources = sourcesOf(files);
  const edits = new Map(sources.map((source) => [source, []]));
  for (const { kind, file, at, otherAt, ...random } of mutations) {
    const source = sources[file % sources.length];
    const [appliesTo, editOf] = MUTATIONS[kind];
    const nodes = source.nodes.filter(appliesTo);
    if (nodes.length === 0) continue;
    const [node, other] = [at, otherAt].map((index) => nodes[index % nodes.length]);
    const edit = editOf({ node, other, textOf: source.textOf, ...random });
    if (edits.get(source).every(({ start, end }) => end <= edit.start || edit.end <= start))
      edits.get(source).push(edit);
  }
  const textAfter = (source) =>
    piecesOf(source, edits.get(source))
      .map(({ text }) => text)
      .join('');
  return { ...files, ...Object.fromEntries(sources.map((source) => [source.name, textAfter(source)])) };
}

const mutation = fc.record({
  kind: fc.nat(MUTATIONS.length - 1),
  file: fc.nat(11),
  at: fc.nat(999),
  otherAt: fc.nat(999),
  ...grammarFor({ isTypeScript: false }).shallow,
});

export const mutants = fc
  .tuple(fc.noShrink(fc.constantFrom(...labelledPrograms())), fc.array(mutation, { minLength: 1, maxLength: 4 }))
  .map(([{ files }, mutations]) => mutate(files, mutations));
