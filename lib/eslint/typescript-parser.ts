import { createRequire } from 'node:module';
import type { Linter } from 'eslint';

type Parser = typeof import('@typescript-eslint/parser');

const require = createRequire(import.meta.url);

/** The last major version of TypeScript with the JavaScript API that the parser is built on. */
const LAST_USABLE_MAJOR = 6;

/** Where the parser, and the packages under it, would find a TypeScript that they cannot use. */
function unusableCompilers(): string[] {
  const parser = createRequire(require.resolve('@typescript-eslint/parser'));
  const estree = createRequire(parser.resolve('@typescript-eslint/typescript-estree'));
  const helpers = ['ts-api-utils', '@typescript-eslint/project-service', '@typescript-eslint/tsconfig-utils'];
  return [parser, estree, ...helpers.map((name) => createRequire(estree.resolve(name)))]
    .filter((from) => parseInt((from('typescript/package.json') as { version: string }).version) > LAST_USABLE_MAJOR)
    .map((from) => from.resolve('typescript'));
}

/**
 * In a project with TypeScript 7, package managers nest our TypeScript under this package, but may hoist parts of the
 * parser beside the project's, where they throw on load. For the time of the load, ours stands in for that one.
 */
function loadParser(): Parser {
  require('typescript');
  const ours = require.cache[require.resolve('typescript')];
  const displaced = new Map(unusableCompilers().map((file) => [file, require.cache[file]]));
  for (const file of displaced.keys()) require.cache[file] = ours;
  try {
    return require('@typescript-eslint/parser') as Parser;
  } finally {
    for (const [file, module] of displaced) {
      if (module) require.cache[file] = module;
      else Reflect.deleteProperty(require.cache, file);
    }
  }
}

let loaded: Parser | undefined;

/** `@typescript-eslint/parser`, loaded by the first file that needs it: that takes about a second. */
export const typescriptParser = {
  meta: {
    name: 'typescript-eslint/parser',
    get version(): string {
      return (require('@typescript-eslint/parser/package.json') as { version: string }).version;
    },
  },
  parseForESLint: (...given: Parameters<Parser['parseForESLint']>) =>
    (loaded ??= loadParser()).parseForESLint(...given),
} as Linter.Parser;
