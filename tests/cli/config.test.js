import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import { createProject } from '../support/project.js';
import { check, raceDetector, racy, racyTypeScript, starter, worker } from './command.js';

const PLUGIN = JSON.stringify(import.meta.resolve('eslint-plugin-race-detector'));
const RULE = 'no-non-atomic-read-modify-write';

const config = (entries) => ({ 'eslint.config.mjs': `import plugin from ${PLUGIN};\nexport default [${entries}];` });

describe("the command and the user's ESLint config", () => {
  const unknownWorker = { ...racy(), 'main.mjs': starter(2).replace(/new URL\(.*?\)/, 'process.env.JOB') };
  const stated = `{ settings: { 'race-detector': { workers: [{ from: 'main.mjs', file: 'count.mjs', many: true }] } } }`;

  it('takes the settings, and runs no other rule, parser or processor', () => {
    const others = `{
      plugins: { other: { rules: { boom: { create() { throw new Error('ran'); } } } } },
      languageOptions: { parser: { parse() { throw new Error('ran'); } } },
      rules: { 'other/boom': 2, 'no-plusplus': 2 },
    }`;
    const dir = createProject({ ...unknownWorker, ...config(`${stated}, ${others}`) });
    const { findings, stderr } = check(dir, 'main.mjs');
    assert.deepEqual([findings.map(({ rule }) => rule), stderr], [[RULE], '']);
    assert.deepEqual(check(dir, '--no-config').files, []);
  });

  it('takes them from --config, and from a config above the working folder', () => {
    const named = createProject({ ...unknownWorker, 'tools/lint.mjs': `export default [${stated}];` });
    assert.deepEqual(check(named, '--config', 'tools/lint.mjs').files, ['count.mjs']);
    const above = createProject({ ...unknownWorker, ...config(stated), 'package.json': '{"name":"a"}', 'sub/x': '' });
    assert.deepEqual(check(path.join(above, 'sub'), '../count.mjs').files, ['../count.mjs']);
  });

  it('keeps the levels of the rules, file by file', () => {
    const level = (folder, to) => `{ files: ['${folder}/*.mjs'], rules: { 'race-detector/${RULE}': '${to}' } }`;
    const entries = `plugin.configs.recommended, ${level('off', 'off')}, ${level('warn', 'warn')}`;
    const dir = createProject({ ...racy('off/'), ...racy('warn/'), ...racy('x/'), ...config(entries) });
    const found = check(dir).findings.map(({ file, severity }) => `${file} ${severity}`);
    assert.deepEqual(found, ['warn/count.mjs warning', 'x/count.mjs error']);
  });

  it('reads TypeScript that the config was not written for', () => {
    const entries = `{ files: ['**/*.{js,mjs,cjs}'], plugins: { other: { rules: { a: { create: () => ({}) } } } } },
      { rules: { 'other/a': 2 } }`;
    assert.deepEqual(check(createProject({ ...racyTypeScript(), ...config(entries) })).files, ['tally.ts']);
  });

  it('knows the plugin by another name in disable comments', () => {
    const count = worker(`hits[0]++; // eslint-disable-line threads/${RULE}`);
    const files = { ...racy(), 'count.mjs': count, ...racy('x/'), ...config('{ plugins: { threads: plugin } }') };
    assert.deepEqual(check(createProject(files)).files, ['x/count.mjs']);
  });

  it('obeys noInlineConfig', () => {
    const count = worker('hits[0]++; // eslint-disable-line');
    const files = { ...racy(), 'count.mjs': count, ...config('{ linterOptions: { noInlineConfig: true } }') };
    assert.deepEqual(check(createProject(files)).files, ['count.mjs']);
  });

  it('skips what it ignores, and loads no config that lies there', () => {
    const dir = createProject({
      ...Object.assign(...['fixtures/', 'samples/', 'vendor/', 'src/'].map((folder) => racy(folder))),
      'fixtures/eslint.config.mjs': "throw new Error('loaded');",
      ...config(`{ ignores: ['fixtures/', 'samples/'] }, { settings: { 'race-detector': { ignore: ['vendor'] } } }`),
    });
    assert.deepEqual(check(dir).files, ['src/count.mjs']);
    assert.deepEqual(check(dir, 'samples').files, ['samples/count.mjs']);
    assert.equal(check(dir, '--skip-ignored', 'fixtures/main.mjs', 'vendor/count.mjs', 'samples').fileCount, 0);
  });

  const broken = [
    ['a setting is wrong', `{ settings: { 'race-detector': { workers: 1 } } }`, /workers must be an array/],
    ['a package is missing', `await import('eslint-plugin-absent')`, /--no-config.*eslint-plugin-absent/],
    ['it is not valid', `{ rulez: {} }`, /rulez/],
  ];
  for (const [name, entries, cause] of broken) {
    it(`gives one line when ${name}`, () => {
      const { status, stderr } = raceDetector(createProject({ ...racy(), ...config(entries) }));
      assert.equal(status, 2);
      assert.match(stderr, /^race-detector: eslint\.config\.mjs.*\n$/);
      assert.match(stderr, cause);
    });
  }
});
