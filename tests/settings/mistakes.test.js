import assert from 'node:assert/strict';
import { it } from 'node:test';
import { lintProgram } from '../support/project.js';
import { exampleUnder } from './page.js';

const worker = { from: 'a.js', file: 'b.js' };
const lock = { package: 'my-mutex', lock: ['acquire'] };

const MISTAKES = [
  [{ workers: [{ ...worker, meny: true }] }, '.workers[0] has an unknown key "meny". The keys are: from, file, many.'],
  [
    { locks: [{ ...lock, unlocks: [] }] },
    '.locks[0] has an unknown key "unlocks". The keys are: package, lock, unlock.',
  ],
  ['strict', ' must be an object, but is a value of type string.'],
  [['bench/'], ' must be an object, but is an array.'],
  [{ workers: worker }, '.workers must be an array, but is a value of type object.'],
  [{ workers: [worker, null] }, '.workers[1] must be an object, but is null.'],
  [{ workers: [{ from: 'a.js' }] }, '.workers[0].file must be a string, but is missing.'],
  [{ workers: [{ ...worker, many: 4 }] }, '.workers[0].many must be true or false, but is a value of type number.'],
  [{ locks: [{ package: 'my-mutex' }] }, '.locks[0].lock must be an array, but is missing.'],
  [{ locks: [{ lock: [] }] }, '.locks[0].package must be a string, but is missing.'],
  [{ locks: [{ ...lock, unlock: 'release' }] }, '.locks[0].unlock must be an array, but is a value of type string.'],
  [{ ignore: 'bench/' }, '.ignore must be an array, but is a value of type string.'],
  [{ ignore: ['bench/', 7] }, '.ignore[1] must be a string, but is a value of type number.'],
];

// The file has nothing to do with threads: a mistake must show on the first run, whatever is linted.
async function assertRefused(settings, expected) {
  await assert.rejects(lintProgram({ 'app.js': '' }, { settings }), ({ message }) => {
    assert.equal(message.split('\n')[0], expected);
    return true;
  });
}

it('names a misspelt key as the page says', () => assertRefused({ worker: [] }, exampleUnder('Mistakes')));

for (const [settings, complaint] of MISTAKES) {
  it(`refuses ${JSON.stringify(settings)}`, () => assertRefused(settings, `settings['race-detector']${complaint}`));
}
