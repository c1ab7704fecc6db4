import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { it } from 'node:test';
import { fileURLToPath } from 'node:url';
import plugin from 'eslint-plugin-race-detector';
import { LOST_UPDATE, RACY, WORKER, starter } from '../project/counter.js';
import { createProject } from '../support/project.js';
import { binOf } from './eslint.js';

it("runs under oxlint's jsPlugins, on JavaScript and TypeScript, with settings", () => {
  const config = {
    jsPlugins: [fileURLToPath(import.meta.resolve('eslint-plugin-race-detector'))],
    categories: { correctness: 'off' },
    rules: plugin.configs.recommended.rules,
    settings: { 'race-detector': { ignore: ['ignored/main.js'] } },
  };
  const dir = createProject({
    '.oxlintrc.json': JSON.stringify(config),
    ...RACY,
    'typed/main.ts': starter(2),
    'typed/worker.ts': `\uFEFF// 🧵\r\n${WORKER.replace('hits =', 'hits: Int32Array =')}`,
    'safe/main.js': starter(1),
    'safe/worker.js': WORKER,
    'ignored/main.js': starter(2),
    'ignored/worker.js': WORKER,
  });
  const command = [binOf('oxlint', 'bin/oxlint'), '--format', 'json'];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: dir, encoding: 'utf8' });
  assert.equal(status, 1, stderr);
  const findings = JSON.parse(stdout).diagnostics.map(({ filename, code, message, labels: [label] }) =>
    label ? `${filename}:${label.span.line}:${label.span.column}+${label.span.length} ${code}` : message,
  );
  assert.deepEqual(findings.sort(), [
    `typed/worker.ts:4:1+9 race-detector(${LOST_UPDATE})`,
    `worker.js:3:1+9 race-detector(${LOST_UPDATE})`,
  ]);
});
