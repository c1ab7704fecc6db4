// Moves each access to an element, and each call of `Atomics`, into a function or method of its own.
import { editEach, insert, replace, unchanged } from './edits.js';
import { ancestorsOf, isOnlyRead, isWithin, mayUseCodeAsText, sourcesOf, topOf } from './syntax.js';

const isElement = (node) =>
  node?.type === 'MemberExpression' &&
  node.computed &&
  node.object.type !== 'Super' &&
  node.property.type !== 'SequenceExpression';

/** `{ parameters, body, callAs }` for an access that can move, where `callAs(callee)` gives the edits at its place. */
function extractionOf(node, { ast, nodes, textOf, tokenFrom }) {
  const [start, end] = node.range;
  const asArguments = ({ object, range }, closing) => [
    replace(tokenFrom(object.range[1], '[').range, ', '),
    replace([range[1] - 1, range[1]], closing),
  ];

  if (node.type === 'CallExpression' && node.callee.object?.name === 'Atomics' && !node.callee.computed) {
    if (node.arguments.some(({ type }) => type === 'SpreadElement')) return undefined;
    const parameters = node.arguments.map((_, at) => 'abcdefgh'[at]).join(', ');
    const body = `${textOf(node.callee)}(${parameters})`;
    return { parameters, body, callAs: (callee) => [replace(node.callee.range, callee)] };
  }
  if (isElement(node) && isOnlyRead(node)) {
    return {
      parameters: 'a, b',
      body: 'a[b]',
      callAs: (callee) => [insert(start, `${callee}(`), ...asArguments(node, ')')],
    };
  }
  if (node.type === 'UpdateExpression' && isElement(node.argument)) {
    const { operator, prefix, argument } = node;
    return {
      parameters: 'a, b',
      body: prefix ? `${operator}a[b]` : `a[b]${operator}`,
      callAs: (callee) => [
        replace([start, argument.range[0]], `${callee}(`),
        ...asArguments(argument, ')'),
        replace([argument.range[1], end], ''),
      ],
    };
  }
  if (node.type === 'AssignmentExpression' && isElement(node.left) && node.left.range[0] === start) {
    const { operator, left, right } = node;
    // `a[b] += c` reads the element before it works out `c`, and a call would do so after.
    const mayAct = ({ type }) => /^(Call|New|Await|Yield|Assignment|Update)Expression$/.test(type);
    if (operator !== '=' && nodes.some((each) => isWithin(each, right) && mayAct(each))) return undefined;
    if (['&&=', '||=', '??='].includes(operator)) return undefined;
    const sign = ast.tokens.find(({ range }) => range[0] >= left.range[1]);
    return {
      parameters: 'a, b, c',
      body: `a[b] ${operator} c`,
      callAs: (callee) => [
        insert(start, `${callee}(`),
        ...asArguments(left, ''),
        replace([left.range[1], sign.range[1]], ','),
        insert(end, ')'),
      ],
    };
  }
  return undefined;
}

/** In `a?.[b]` and `new a[b].c()`, a call would mean something else. */
const mustStay = (node) =>
  ancestorsOf(node).some(
    (each) => each.type === 'ChainExpression' || (each.type === 'NewExpression' && isWithin(node, each.callee)),
  );

/** One helper for each access, so that a finding in a helper stands for exactly one place in the original. */
function extractWith({ open, define, close, callee }) {
  return (files) => {
    if (mayUseCodeAsText(files)) return unchanged(files);
    const sources = sourcesOf(files);
    return editEach(files, sources, (source) => {
      // Classic scripts share one scope.
      const id = sources.indexOf(source);
      const moves = source.nodes.flatMap((node) => {
        const extraction = extractionOf(node, source);
        return extraction && !mustStay(node) ? [{ ...extraction, from: node.range[0] }] : [];
      });
      if (moves.length === 0) return [];
      const top = source.ast.body.find((each) => !each.directive && each.type !== 'ImportDeclaration')?.range[0];
      const atTop = (text, from) => insert(top ?? topOf(source), text, from);
      return [
        atTop(open(id)),
        ...moves.map(({ parameters, body, from }, at) =>
          atTop(`${define(`step${id}_${at}`)}(${parameters}) { return ${body}; }\n`, from),
        ),
        atTop(close(id)),
        ...moves.flatMap(({ callAs }, at) => callAs(callee(`step${id}_${at}`, id))),
      ];
    });
  };
}

export const moveAccessesIntoHelpers = extractWith({
  open: () => '',
  define: (name) => `function ${name}`,
  close: () => '',
  callee: (name) => name,
});

export const moveAccessesIntoMethods = extractWith({
  open: (id) => `class Steps${id} {\n`,
  define: (name) => `  ${name}`,
  close: (id) => `}\nconst steps${id} = new Steps${id}();\n`,
  callee: (name, id) => `steps${id}.${name}`,
});
