// Text that is not simply one of the project's files.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import typescriptParser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import plugin from 'eslint-plugin-race-detector';
import { RACY, WORKER, lint, placesIn, starter } from '../project/counter.js';
import { createESLint, createProject, writeFiles } from '../support/project.js';

const SELF_STARTING = `import { Worker, isMainThread, workerData } from 'node:worker_threads';
const hits = new Int32Array(isMainThread ? new SharedArrayBuffer(4) : workerData);
if (isMainThread) for (let i = 0; i < 2; i++) new Worker(new URL(import.meta.url), { workerData: hits.buffer });
else hits[0]++;
`;

const withConfig = (dir, config) =>
  new ESLint({ cwd: dir, overrideConfigFile: true, overrideConfig: [plugin.configs.recommended, config] });

describe('text on standard input', () => {
  it('without a name is judged by itself', async () => {
    const eslint = createESLint(createProject(RACY));
    const linesOf = async (text) => (await eslint.lintText(text))[0].messages.map(({ line }) => line);
    assert.deepEqual(await linesOf(SELF_STARTING), [4]);
    assert.deepEqual(await linesOf(WORKER), []);
  });

  it('may be named for a folder that does not exist', async () => {
    const dir = createProject({});
    const results = await createESLint(dir).lintText(SELF_STARTING, { filePath: 'new/app.js' });
    assert.deepEqual(placesIn(dir, results), ['new/app.js:4']);
  });
});

describe("a processor's code blocks", () => {
  const ways = { 'with names': (text) => ({ text, filename: 'block.js' }), 'without names': (text) => text };
  for (const [name, toBlock] of Object.entries(ways)) {
    it(`are each judged by themselves, ${name}`, async () => {
      const processor = {
        preprocess: (text) => text.split('---\n').map(toBlock),
        postprocess: (messages) => messages.flat(),
      };
      const dir = createProject({ ...RACY, 'guide.md': ['let a;\n', SELF_STARTING, WORKER].join('---\n') });
      const results = await withConfig(dir, { files: ['*.md'], processor }).lintFiles(['guide.md']);
      assert.deepEqual(placesIn(dir, results), ['guide.md:4']);
    });
  }
});

describe('an ignored file that is linted all the same', () => {
  it('follows the ignored files that it starts', async () => {
    const main = `${starter(1)}new Int32Array(workerData)[0]++;\n`;
    const dir = createProject({ '.gitignore': 'out', 'out/main.js': main, 'out/worker.js': WORKER });
    assert.deepEqual(await lint(dir, ['out/main.js']), ['out/main.js:4']);
    writeFiles(dir, { 'out/worker.js': '' });
    assert.deepEqual(await lint(dir, ['out/main.js']), []);
  });
});

describe("a file that only the linter's parser can read", () => {
  const files = {
    'main.js': `${starter(2)}let count: number;\nnew Int32Array(workerData)[0]++;\n`,
    'worker.js': WORKER,
  };
  for (const order of [Object.keys(files), Object.keys(files).reverse()]) {
    it(`has its own findings, and no part in those of others, with ${order[0]} first`, async () => {
      const dir = createProject(files);
      const eslint = withConfig(dir, { languageOptions: { parser: typescriptParser } });
      const results = [];
      for (const file of order) results.push(...(await eslint.lintFiles([file])));
      assert.deepEqual(placesIn(dir, results), ['main.js:5']);
    });
  }
});
