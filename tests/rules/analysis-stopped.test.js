import assert from 'node:assert/strict';
import { it } from 'node:test';
import { lintProgram } from '../support/project.js';
import { threads } from './programs.js';

it('says once, not once for each rule, that a program was not checked', async () => {
  const chain = Array.from({ length: 300 }, (_, at) => `function f${at}(v) { f${at + 1}(v); }`).join(' ');
  const worker = `${chain} function f300(v) { v[0]++; } f0(hits);`;
  const findings = await lintProgram(threads({ shared: 'hits', main: 'start(0); start(1);', worker }));
  assert.deepEqual(
    findings.map(({ message }) => message),
    ['The threads of this program were not checked for races: worker.mjs passes the limit of calls nested 200 deep.'],
  );
});
