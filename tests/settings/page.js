// The examples of docs/settings.md, so that the tests use what the page says.
import { readFileSync } from 'node:fs';
import { compileFunction } from 'node:vm';

const page = readFileSync(new URL('../../docs/settings.md', import.meta.url), 'utf8').replaceAll('\r\n', '\n');

export const exampleUnder = (heading) => /```\w+\n([^]*?)\n```/.exec(page.split(`\n## ${heading}\n`)[1])[1];

export const settingsFor = (key) =>
  compileFunction(`${exampleUnder(`\`${key}\``)}\nreturn config.settings['race-detector'];`)();
