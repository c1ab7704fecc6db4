import { createRequire } from 'node:module';
import type { TSESTree } from '@typescript-eslint/utils';
import { wouldCrashParser } from './nesting.js';
import type { Source } from './site.js';

type Oxc = typeof import('oxc-parser');

let oxc: Oxc | undefined;
let oxcPath: string | undefined;

export class ParseError extends Error {}

/** Parses a file that ESLint has not given us. The parser loads on first use: most runs never need it. */
export function parse(source: Source): TSESTree.Program {
  const require = createRequire(import.meta.url);
  oxc ??= require('oxc-parser') as Oxc;
  oxcPath ??= require.resolve('oxc-parser');
  const lang = /\.tsx$/.test(source.path) ? 'tsx' : /\.[cm]?ts$/.test(source.path) ? 'ts' : 'jsx';
  if (wouldCrashParser(source.text, lang, oxcPath)) throw new RangeError('The parser would run out of call stack.');
  let firstError: string | undefined;
  for (const sourceType of ['unambiguous', 'module', 'commonjs'] as const) {
    const result = oxc.parseSync(source.path, source.text, { lang, sourceType, preserveParens: false });
    const [error] = result.errors;
    if (!error) return result.program as unknown as TSESTree.Program;
    firstError ??= error.message;
  }
  throw new ParseError(firstError);
}
