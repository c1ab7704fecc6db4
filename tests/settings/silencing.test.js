import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { ESLint } from 'eslint';
import plugin from 'eslint-plugin-race-detector';
import { ABOUT_FAULT } from '../../dist/lib/checks/faults.js';
import { examples } from '../docs/pages.js';
import { assertQuiet, assertReports, threads } from '../rules/programs.js';
import { createProject, findingsOf } from '../support/project.js';
import { exampleUnder } from './page.js';

describe('a disable comment', () => {
  const twice = (worker) => threads({ shared: 'hits misses', main: 'start(0); start(1);', worker });
  const deliberate = exampleUnder('A deliberate race');

  // ESLint warns of a comment that silences nothing, so this also shows that there was a race.
  it('silences a race', () => assertQuiet(twice(deliberate)));
  it('silences no other', () => assertReports(twice(`${deliberate}\n«misses[0]++»;`), 'lostUpdate'));
});

describe('turning a rule off moves no finding to another rule', () => {
  for (const { name, id, faulty } of examples) {
    it(name, async () => {
      const cwd = createProject(faulty);
      const off = { rules: { [`race-detector/${ABOUT_FAULT[id].rule}`]: 'off' } };
      const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig: [plugin.configs.recommended, off] });
      assert.deepEqual(findingsOf(cwd, await eslint.lintFiles(Object.keys(faulty))), []);
    });
  }
});
