// The oracle judges the model and the analysis judges the text, so the text has to do what the model says.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { test } from 'node:test';
import { createProject } from '../support/project.js';
import { CONSTRUCT_NAMES } from './constructs.js';
import { threadsOf } from './oracle.js';
import { sample } from './sample.js';

const { raceFree } = sample(1, 300);
const readsOf = (program) =>
  threadsOf(program)
    .flat()
    .filter(({ action }) => action === 'read').length;

for (const name of CONSTRUCT_NAMES) {
  test(`a printed program that needs its ${name} runs to its end and logs each of its reads`, () => {
    const { program, files, source } = raceFree.find(
      (each) => each.constructs.includes(name) && readsOf(each.program) > 0,
    );
    const run = spawnSync(process.execPath, ['main.mjs'], {
      cwd: createProject(files),
      encoding: 'utf8',
      timeout: 60_000,
    });
    assert.equal(run.status, 0, `${source}\n${run.stderr}`);
    assert.equal(run.stdout.match(/^\d+$/gm)?.length, readsOf(program), source);
  });
}
