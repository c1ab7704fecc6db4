// On a very large program the plugin finds the race, or says once at which limit it stopped. It is never silent.
//
//   ROBUSTNESS_INPUT=bundle   only the inputs whose names match
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LARGE_PROGRAMS, PLANTED } from './large-programs.js';
import { Linter } from './linter.js';

const wanted = new RegExp(process.env.ROBUSTNESS_INPUT ?? '');

for (const [name, { build, mustFind, linted }] of Object.entries(LARGE_PROGRAMS).filter(([name]) =>
  wanted.test(name),
)) {
  test(`${name}: the race is found${mustFind ? '' : ', or the limit is named'}`, async (t) => {
    const files = build();
    const linter = new Linter({ hangSeconds: 180 });
    t.after(() => linter.close());
    const { messages, failure } = await linter.lint(files, linted);
    assert.ok(!failure, failure);

    const said = messages.slice(0, 5).map(({ file, line, message }) => `${file}:${line} ${message}`);
    const summary = `${messages.length} message(s): ${said.join('\n')}`;
    const stops = messages.filter(({ messageId }) => messageId === 'analysisStopped');
    if (stops.length > 0 && !mustFind) {
      t.diagnostic(stops[0].message);
      assert.equal(stops.length, 1, summary);
      assert.doesNotMatch(stops[0].message, /an internal error/);
      assert.match(stops[0].message, /\blimit of \w/);
      assert.match(stops[0].message, /\b(worker|main|vendor)\.cjs\b/);
      return;
    }

    const linesUpToRace = files['worker.cjs'].split(PLANTED)[0].split('\n');
    const planted = `worker.cjs:${linesUpToRace.length}:${linesUpToRace.at(-1).length + 1}`;
    const places = messages.map(({ file, line, column, ruleId }) => `${file}:${line}:${column} ${ruleId}`);
    assert.ok(places.join() === `${planted} race-detector/no-unsynchronized-write`, `Not just ${planted}. ${summary}`);
  });
}
