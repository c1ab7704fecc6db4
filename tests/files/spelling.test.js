import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import { HELPER, RACY, lint, starter, workerUsing } from '../project/counter.js';
import { createESLint, createProject, findingsOf } from '../support/project.js';

const mapValues = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [file, change(text)]));

describe('the same finding, at the same place', () => {
  // The first line is spare, for a shebang to take.
  const program = (extension) => ({
    [`main.${extension}`]: `\n${starter(1)}const hits = new Int32Array(workerData);\nAtomics.add(hits, 0, 1);\n`,
    [`worker.${extension}`]: `\n${workerUsing('./bump.js')}`,
    [`bump.${extension}`]: `\n${HELPER}`,
  });
  const SCRIPTS = '/* привет 你好 مرحبا 🧵🧵 é */';
  const ways = {
    'as plain text': (text) => text,
    'with a byte-order mark': (text) => `\uFEFF${text}`,
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
    'with CR': (text) => text.replaceAll('\n', '\r'),
    'with a shebang': (text) => `#!/usr/bin/env node${text}`,
    'with text in other scripts': (text) => SCRIPTS + text,
    'with a comment in Latin-1': (text) => Buffer.from(`// déjà vu${text}`, 'latin1'),
    'with all at once': (text) => `\uFEFF#!/usr/bin/env node ${SCRIPTS}${text}`.replaceAll('\n', '\r\n'),
  };
  for (const [name, respell] of Object.entries(ways)) {
    it(name, async () => {
      // ESLint parses the first file of the run for us, and we parse the others.
      for (const extension of ['js', 'ts']) {
        for (const first of ['main', 'bump']) {
          const dir = createProject(mapValues(program(extension), respell));
          const eslint = createESLint(dir);
          await eslint.lintFiles([`${first}.${extension}`]);
          const [finding, ...others] = findingsOf(dir, await eslint.lintFiles([`bump.${extension}`]));
          assert.deepEqual([finding.line, finding.column, finding.endColumn, others], [3, 3, 13, []]);
          assert.match(finding.message, /`cells\[0\]`.*\(main\.[jt]s:6\)/);
          assert.equal(finding.suggestions[0].fix.text, 'Atomics.add(cells, 0, 1)');
        }
      }
    });
  }

  it('with names in other scripts', async () => {
    const files = { 'главный.js': starter(2, './工人.js'), '工人.js': RACY['worker.js'].replaceAll('hits', 'счёт') };
    assert.deepEqual(await lint(createProject(files), ['工人.js']), ['工人.js:3']);
  });

  for (const folder of ['my app', 'café', 'c#', '100%', 'a%20b', 'why?', '.hidden']) {
    it(`in and below a folder named ${folder}`, async () => {
      const inner = encodeURIComponent(folder);
      const dir = createProject({
        [`${folder}/package.json`]: '{"name":"app"}',
        [`${folder}/main.js`]: starter(2, `./${inner}/worker.js`),
        [`${folder}/${folder}/worker.js`]: workerUsing('./bump'),
        [`${folder}/${folder}/bump.js`]: HELPER,
      });
      assert.deepEqual(await lint(path.join(dir, folder), [`${folder}/bump.js`]), [`${folder}/bump.js:2`]);
    });
  }
});
