// The process that syntax.ts starts: a list of files comes in as JSON, and their problems go out.
import { json } from 'node:stream/consumers';
import type { OxcError } from 'oxc-parser';
import { readText } from '../project/disk.js';
import { causeOf } from './failure.js';
import { LINE_BREAK, shownPath, unreadable, type Problem } from './place.js';

type Oxc = typeof import('oxc-parser');

/** Accepts what the analysis accepts: a file that is valid as a module, a script or CommonJS. */
function syntaxError({ parseSync }: Oxc, file: string, text: string): OxcError | undefined {
  const lang = file.endsWith('.tsx') ? 'tsx' : /\.[cm]?ts$/.test(file) ? 'ts' : 'jsx';
  let first: OxcError | undefined;
  for (const sourceType of ['unambiguous', 'module', 'commonjs'] as const) {
    // The tree is built only when it is asked for, which is most of the cost of a parse.
    const [error] = parseSync(file, text, { lang, sourceType }).errors;
    if (!error) return undefined;
    first ??= error;
  }
  return first;
}

function problemsOf(oxc: Oxc, file: string): Problem[] {
  const text = readText(file);
  if (typeof text !== 'string') return [unreadable(file, text)];
  const error = syntaxError(oxc, file, text);
  if (!error) return [];
  const before = text.slice(0, error.labels[0]?.start ?? 0).split(LINE_BREAK);
  const point = { file: shownPath(file), line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
  return [{ kind: 'unparsable', ...point, message: `cannot be parsed: ${error.message}` }];
}

try {
  const oxc = await import('oxc-parser');
  const files = (await json(process.stdin)) as string[];
  process.stdout.write(JSON.stringify(files.flatMap((file) => problemsOf(oxc, file))));
} catch (error) {
  process.stdout.write(causeOf(error));
  process.exitCode = 1;
}
