import { createRequire } from 'node:module';
import type { TSESTree } from '@typescript-eslint/utils';
import type { Source } from './site.js';

type Oxc = typeof import('oxc-parser');

let oxc: Oxc | undefined;

export class ParseError extends Error {}

/** Parses a file that ESLint has not given us. The parser loads on first use: most runs never need it. */
export function parse(source: Source): TSESTree.Program {
  oxc ??= createRequire(import.meta.url)('oxc-parser') as Oxc;
  const lang = /\.tsx$/.test(source.path) ? 'tsx' : /\.[cm]?ts$/.test(source.path) ? 'ts' : 'jsx';
  let firstError: string | undefined;
  for (const sourceType of ['unambiguous', 'module', 'commonjs'] as const) {
    const result = oxc.parseSync(source.path, source.text, { lang, sourceType, preserveParens: false });
    const [error] = result.errors;
    if (!error) return result.program as unknown as TSESTree.Program;
    firstError ??= error.message;
  }
  throw new ParseError(firstError);
}
