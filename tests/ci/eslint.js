import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const binOf = (name, file) =>
  path.join(path.dirname(fileURLToPath(import.meta.resolve(`${name}/package.json`))), file);

/** Runs the `eslint` command, and gives its results and what it wrote to standard error. */
export function runESLint(cwd, args) {
  const command = [binOf('eslint', 'bin/eslint.js'), '--format', 'json', ...args];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd, encoding: 'utf8' });
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return { results: JSON.parse(stdout), stderr };
}
