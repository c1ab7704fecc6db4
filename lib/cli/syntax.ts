// Finds the files that do not parse. Most files never reach ESLint, whose parsers would take minutes on a large project.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { Failure, causeOf } from './failure.js';
import { shownPath, type Problem } from './place.js';
import { showProgress } from './terminal.js';

const SCRIPT = fileURLToPath(new URL('syntax-process.js', import.meta.url));
const BATCH_SIZE = 5_000;

/** The native parser takes its process down on code that is nested too deeply, so it gets a process of its own. */
function problemsInBatch(files: readonly string[]): Problem[] {
  const input = JSON.stringify(files);
  const child = spawnSync(process.execPath, [SCRIPT], { input, encoding: 'utf8', maxBuffer: Infinity });
  if (child.status === 0) return JSON.parse(child.stdout) as Problem[];
  if (child.error || child.status === 1)
    throw new Failure(`the parser cannot be run: ${causeOf(child.error ?? child.stdout)}`);
  const half = files.length >> 1;
  if (half > 0) return [...problemsInBatch(files.slice(0, half)), ...problemsInBatch(files.slice(half))];
  const message = 'cannot be parsed: it is too large or too deeply nested';
  return files.map((file) => ({ kind: 'unparsable', file: shownPath(file), message }));
}

export function syntaxProblems(files: readonly string[]): Problem[] {
  const problems: Problem[] = [];
  for (let done = 0; done < files.length; done += BATCH_SIZE) {
    showProgress('Parsing', done, files.length);
    problems.push(...problemsInBatch(files.slice(done, done + BATCH_SIZE)));
  }
  return problems;
}
