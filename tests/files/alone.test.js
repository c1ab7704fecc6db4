import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { it } from 'node:test';
import { SOURCE, createESLint, createProject, findingsOf } from '../support/project.js';

const CASES = path.join(import.meta.dirname, '../cases');

/** A new folder each time, so that nothing is remembered of the program. */
async function lintCopy(program, files) {
  const dir = createProject({});
  cpSync(program, dir, { recursive: true });
  return findingsOf(dir, await createESLint(dir).lintFiles(files));
}

it('each file of the labelled programs has the same findings alone as with the rest', async () => {
  let compared = 0;
  for (const program of readdirSync(CASES).map((name) => path.join(CASES, name, 'racy'))) {
    const files = existsSync(program)
      ? readdirSync(program, { recursive: true }).filter((file) => SOURCE.test(file))
      : [];
    if (files.length < 2) continue;
    const together = await lintCopy(program, files);
    for (const file of files) {
      const expected = together.filter((finding) => finding.file === file);
      assert.deepEqual(await lintCopy(program, [file]), expected, path.join(program, file));
      compared += expected.length;
    }
  }
  assert.ok(compared > 30, `only ${compared} findings were compared`);
});
