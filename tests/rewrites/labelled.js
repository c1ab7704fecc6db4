import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';

const CASES = path.join(import.meta.dirname, '../cases');

function filesIn(dir) {
  const names = readdirSync(dir, { recursive: true }).filter((name) => statSync(path.join(dir, name)).isFile());
  const textOf = (name) => readFileSync(path.join(dir, name), 'utf8').replace(/ *\/\/ race:.*/g, '');
  return Object.fromEntries(names.sort().map((name) => [name.replaceAll(path.sep, '/'), textOf(name)]));
}

/** Every program of tests/cases as `{ name, files }`, without the marks that give the answer away. */
export function labelledPrograms() {
  return readdirSync(CASES)
    .sort()
    .flatMap((folder) => [`${folder}/racy`, `${folder}/safe`])
    .filter((name) => existsSync(path.join(CASES, name)))
    .map((name) => ({ name, files: filesIn(path.join(CASES, name)) }));
}

export const listing = (files) =>
  Object.entries(files)
    .map(([name, text]) => `// ${name}\n${text}`)
    .join('\n');
