import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';

const CASES = path.join(import.meta.dirname, '../cases');

const MARK = / *\/\/ race: ([a-z, -]+)$/;

function programIn(dir) {
  const names = readdirSync(dir, { recursive: true }).filter((name) => statSync(path.join(dir, name)).isFile());
  const files = {};
  const marks = [];
  for (const name of names.sort()) {
    const file = name.replaceAll(path.sep, '/');
    const lines = readFileSync(path.join(dir, name), 'utf8').split('\n');
    files[file] = lines.map((text) => text.replace(MARK, '')).join('\n');
    for (const [at, text] of lines.entries()) {
      const rules = MARK.exec(text)?.[1].split(/, */);
      if (rules) marks.push({ file, line: at + 1, rules });
    }
  }
  return { files, marks };
}

/** Every program of tests/cases as `{ name, files, marks }`. The marks give the answer away, so `files` has none. */
export function labelledPrograms() {
  return readdirSync(CASES)
    .sort()
    .flatMap((folder) => [`${folder}/racy`, `${folder}/safe`])
    .filter((name) => existsSync(path.join(CASES, name)))
    .map((name) => ({ name, ...programIn(path.join(CASES, name)) }));
}

export const fitsMark = ({ file, line, rule }, marks) =>
  marks.some((mark) => mark.file === file && mark.line === line && mark.rules.includes(rule));

export const listing = (files) =>
  Object.entries(files)
    .map(([name, text]) => `// ${name}\n${text}`)
    .join('\n');
