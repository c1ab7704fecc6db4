// Types into one file, and lints it after each key as the language server does: with a new ESLint object.
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { ESLint } from 'eslint';

const WARM_UP = 10;
const KEYS = 50;
const MS_BETWEEN_KEYS = 100;

const [overrideConfigFile, filePath] = process.argv.slice(2);
const saved = readFileSync(filePath, 'utf8');
const times = [];
let findings = Infinity;
for (let key = 1; key <= WARM_UP + KEYS; key++) {
  await setTimeout(MS_BETWEEN_KEYS);
  const start = performance.now();
  const [result] = await new ESLint({ overrideConfigFile }).lintText(`${saved}let ${'x'.repeat(key)};\n`, { filePath });
  times.push(performance.now() - start);
  findings = Math.min(findings, result.messages.length);
}
console.log(JSON.stringify({ times: times.slice(WARM_UP), findings }));
