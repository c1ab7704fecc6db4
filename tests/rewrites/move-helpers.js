// Moves the top-level functions that need nothing from their file into a new file beside it.
import path from 'node:path';
import { assemble, insert, piecesOf, replace, unchanged } from './edits.js';
import { moveAccessesIntoHelpers } from './extract-accesses.js';
import { isGlobal, isWithin, mayUseCodeAsText, sourcesOf, topOf } from './syntax.js';

const OF_THIS_FILE = /\b(require|module|exports|__dirname|__filename|import)\b/;

function movableFunctions({ ast, variables, references, textOf }) {
  let movable = ast.body
    .map((statement) => (statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement))
    .filter((node) => node?.type === 'FunctionDeclaration' && !OF_THIS_FILE.test(textOf(node)))
    .filter(({ id }) => {
      const { defs, references: uses } = variables.find(({ identifiers }) => identifiers.includes(id));
      return defs.length === 1 && !uses.some((use) => use.isWrite());
    });
  const movesToo = (use) => isGlobal(use) || movable.some((node) => isWithin(use.resolved.defs[0].name, node));
  const needsNoMore = (node) => references.every((use) => !isWithin(use.identifier, node) || movesToo(use));
  while (!movable.every(needsNoMore)) movable = movable.filter(needsNoMore);
  return movable;
}

function split(source) {
  const { name, ast, isModule, globals, textOf } = source;
  const isCommonJs = /\.c[jt]s$/.test(name) || globals.includes('require') || globals.includes('module');
  const moved = isModule || isCommonJs ? movableFunctions(source) : [];
  if (moved.length === 0) return [];

  const newName = name.replace(/\.\w+$/, '-helpers$&');
  const specifier = `./${path.posix.basename(newName).replace(/ts(x?)$/, 'js$1')}`;
  const names = `{ ${moved.map(({ id }) => id.name).join(', ')} }`;
  const added = (text) => ({ text, file: name, from: 0 });
  const left = piecesOf(source, [
    insert(
      topOf(source),
      isModule ? `import ${names} from '${specifier}';\n` : `const ${names} = require('${specifier}');\n`,
    ),
    ...moved.map(({ id, parent, range }) => replace(range, parent === ast ? '' : `{ ${id.name} };`)),
  ]);
  const helpers = [
    ...ast.body.filter(({ directive }) => directive).map((directive) => added(`${textOf(directive)}\n`)),
    ...moved.flatMap((node) => [{ text: textOf(node), file: name, from: node.range[0], isCopy: true }, added('\n')]),
    added(isModule ? `export ${names};\n` : `module.exports = ${names};\n`),
  ];
  return [
    [name, left],
    [newName, helpers],
  ];
}

/** Few programs have such functions of their own, so the accesses move into helpers first. */
export function moveHelpersToOtherFiles(files) {
  if (mayUseCodeAsText(files)) return unchanged(files);
  const first = moveAccessesIntoHelpers(files);
  const second = assemble(first.files, Object.fromEntries(sourcesOf(first.files).flatMap(split)));
  if (Object.keys(second.files).length === Object.keys(files).length) return unchanged(files);
  return { files: second.files, originOf: (place) => first.originOf(second.originOf(place)) };
}
