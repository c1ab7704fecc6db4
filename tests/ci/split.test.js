import assert from 'node:assert/strict';
import { before, describe, it } from 'node:test';
import { HELPER, WORKER, configFile, numbered, starter, workerUsing } from '../project/counter.js';
import { createProject, findingsOf } from '../support/project.js';
import { runESLint } from './eslint.js';

const FILES = {
  ...numbered(8, (n) => [`part${n}/main.js`, starter(n < 6 ? 2 : 1)]),
  ...numbered(8, (n) => [`part${n}/worker.js`, n % 2 ? WORKER : workerUsing('../bump.js')]),
  'bump.js': HELPER,
};

describe('the findings of one run are also those of', () => {
  const dir = createProject({ ...FILES, 'eslint.config.mjs': configFile() });
  const files = Object.keys(FILES);
  const byFile = (findings) => findings.sort((a, b) => a.file.localeCompare(b.file));
  const run = (args) => byFile(findingsOf(dir, runESLint(dir, args).results));
  let whole;

  before(() => {
    whole = run(files);
    assert.deepEqual(
      whole.map(({ file }) => file),
      ['bump.js', 'part1/worker.js', 'part3/worker.js', 'part5/worker.js'],
    );
  });

  it('a run in reverse order', () => assert.deepEqual(run(files.toReversed()), whole));

  it('a run with --concurrency', () => assert.deepEqual(run(['--concurrency', '3', ...files]), whole));

  it('three jobs that each take every third file', () => {
    const jobs = [0, 1, 2].map((job) => run(files.filter((_, at) => at % 3 === job)));
    assert.deepEqual(byFile(jobs.flat()), whole);
  });
});
