import assert from 'node:assert/strict';
import path from 'node:path';
import { describe, it } from 'node:test';
import { analyseFile } from '../../dist/lib/analysis/analyser.js';
import { readSettings } from '../../dist/lib/project/settings.js';
import { createProject } from '../support/project.js';
import { HELPER, RACY, WORKER, lint, numbered, plainFiles, starter, workerUsing } from './counter.js';

function entriesOf(dir, file) {
  const { programs } = analyseFile({ file, cwd: dir, settings: readSettings(), run: {} });
  return programs.map(({ entry }) => path.relative(dir, entry));
}

const importing = (files) => files.map((file) => `import './${file}';\n`).join('');

describe('a helper that is linted alone is found from its worker', () => {
  const tsconfig = (paths) => JSON.stringify({ compilerOptions: { allowJs: true, paths } });
  const ways = {
    'by a relative path': ['./lib/bump.js', 'lib/bump.js', {}],
    'with no extension': ['./lib/bump', 'lib/bump.js', {}],
    'as the index of a folder': ['./lib', 'lib/index.js', {}],
    'as the main file of a folder': ['./lib', 'lib/bump.js', { 'lib/package.json': '{"main":"bump.js"}' }],
    'by the name of its compiled file': ['./bump.js', 'bump.ts', {}],
    'though an ignored compiled file lies beside it': ['./b.js', 'b.ts', { 'b.js': HELPER, '.gitignore': 'b.js' }],
    'by an escaped address': ['./my%20bump.js', 'my bump.js', {}],
    'by an alias for a folder': ['@/bump.js', 'lib/bump.js', { 'tsconfig.json': tsconfig({ '@/*': ['./lib/*'] }) }],
    'by an alias for the file': ['cells', 'lib/bump.ts', { 'tsconfig.json': tsconfig({ cells: ['./lib/bump.ts'] }) }],
    'by a subpath import': ['#cells', 'bump.js', { 'package.json': '{"imports":{"#cells":"./bump.js"}}' }],
    'beside a broken tsconfig': [
      '#c',
      'bump.js',
      { 'package.json': '{"imports":{"#c":"./bump.js"}}', 'tsconfig.json': '{' },
    ],
    'through re-exports in a cycle': [
      './a.js',
      'bump.js',
      { 'a.js': "export * from './b.js';", 'b.js': "export * from './a.js';\nexport * from './bump.js';" },
    ],
    'through a chain of twenty files': [
      './c20.js',
      'c0.js',
      numbered(20, (n) => [
        `c${n + 1}.js`,
        `import * as next from './c${n}.js';\nexport const bump = (v) => next.bump(v);`,
      ]),
    ],
  };
  for (const [name, [specifier, helper, others]] of Object.entries(ways)) {
    it(name, async () => {
      const files = { 'main.js': starter(2), 'worker.ts': workerUsing(specifier), [helper]: HELPER, ...others };
      assert.deepEqual(await lint(createProject(files), [helper]), [`${helper}:2`]);
    });
  }
});

describe('a worker that is linted alone finds its starter', () => {
  const namesakes = numbered(6, (n) => [`app/part${n}/worker.js`, WORKER]);
  const joined = starter(2).replace(/new URL\(.*?\)/, "join(import.meta.dirname, '..', 'jobs', 'worker.js')");

  it('far away, among many files of its name', async () => {
    const dir = createProject({
      ...namesakes,
      'app/main.js': starter(2, '../jobs/worker.js'),
      'jobs/worker.js': WORKER,
    });
    assert.deepEqual(await lint(dir, ['jobs', 'app/part0']), ['jobs/worker.js:3']);
  });

  it('where the path is joined from parts', async () => {
    const main = `import { join } from 'node:path';\n${joined}`;
    const dir = createProject({ ...namesakes, 'app/main.js': main, 'jobs/worker.js': WORKER });
    assert.deepEqual(await lint(dir, ['jobs']), ['jobs/worker.js:3']);
  });

  it('in a folder that a constant names, though a namesake lies beside the starter', async () => {
    const folder = "const JOBS = join(import.meta.dirname, 'jobs');\n";
    const main = `import { join } from 'node:path';\n${folder}${starter(2).replace(/new URL\(.*?\)/, "join(JOBS, 'worker.js')")}`;
    const dir = createProject({ 'main.js': main, 'worker.js': WORKER, 'jobs/worker.js': WORKER });
    assert.deepEqual(await lint(dir, ['.']), ['jobs/worker.js:3']);
  });

  it('where another file holds the path', async () => {
    const main = `import { script } from './paths.js';\n${starter(2).replace(/new URL\(.*?\)/, 'script')}`;
    const paths = "export const script = new URL('./worker.js', import.meta.url);";
    const dir = createProject({ 'main.js': main, 'paths.js': paths, 'worker.js': WORKER });
    assert.deepEqual(await lint(dir, ['worker.js']), ['worker.js:3']);
  });

  it('where the starter names the built file, whether or not there is one', async () => {
    const files = { '.gitignore': 'dist', 'main.js': starter(2, './dist/worker.js'), 'src/worker.ts': WORKER };
    for (const built of [{}, { 'dist/worker.js': WORKER }])
      assert.deepEqual(await lint(createProject({ ...files, ...built }), ['src/worker.ts']), ['src/worker.ts:3']);
  });

  it('where it imports the starter in turn', () => {
    const main = `export const size = 4;\n${starter(2, './job.js')}`;
    const dir = createProject({ 'main.js': main, 'job.js': `import { size } from './main.js';\n${WORKER}` });
    assert.deepEqual(entriesOf(dir, 'job.js'), ['main.js']);
  });

  it('where only the settings connect the two', async () => {
    const main = starter(2).replace(/new URL\(.*?\)/, 'process.env.JOB');
    const dir = createProject({ 'main.js': main, 'worker.js': WORKER });
    assert.deepEqual(await lint(dir, ['worker.js']), []);
    const workers = [{ from: 'main.js', file: 'worker.js' }];
    assert.deepEqual(await lint(dir, ['worker.js'], { workers }), ['worker.js:3']);
  });
});

describe('the programs that a file is judged in', () => {
  const POOL = `export function run() {\n${starter(2).split('\n').slice(1).join('\n')}}\nimport { Worker } from 'node:worker_threads';`;
  const tests = (count, text) =>
    numbered(count, (n) => [`tests/t${n}.js`, `import { run } from '../pool.js';\n${text}`]);

  it('do not grow with the number of tests that import it', async () => {
    const dir = createProject({
      'pool.js': POOL,
      'worker.js': WORKER,
      ...tests(200, 'run(new SharedArrayBuffer(4));'),
    });
    assert.deepEqual(entriesOf(dir, 'worker.js'), ['pool.js']);
    assert.deepEqual(await lint(dir, ['worker.js']), ['worker.js:3']);
  });

  it('do not grow with the number of routes that import it, and keep the one that differs', async () => {
    const route = (body) => `import { run } from '../pool.js';\nexport const handle = async () => { ${body} };`;
    const dir = createProject({
      'pool.js': `import { Worker } from 'node:worker_threads';
import { once } from 'node:events';
const buffer = new SharedArrayBuffer(4);
export const run = () => once(new Worker(new URL('./worker.js', import.meta.url), { workerData: buffer }), 'exit');`,
      'worker.js': WORKER,
      ...numbered(100, (n) => [
        `routes/r${n}.js`,
        route(n === 57 ? 'await Promise.all([run(), run()]);' : `await run(${n});`),
      ]),
    });
    assert.deepEqual(entriesOf(dir, 'worker.js'), ['routes/r0.js', 'routes/r57.js']);
    assert.deepEqual(await lint(dir, ['worker.js']), ['worker.js:3']);
  });

  it('include a few of the tests that start it', async () => {
    const starters = numbered(20, (n) => [`t${n}.test.js`, starter(2)]);
    const dir = createProject({ ...starters, 'worker.js': WORKER });
    assert.deepEqual(entriesOf(dir, 'worker.js'), [
      't0.test.js',
      't1.test.js',
      't10.test.js',
      't11.test.js',
      'worker.js',
    ]);
    assert.deepEqual(await lint(dir, ['worker.js']), ['worker.js:3']);
  });

  it('include every starter that is no test', async () => {
    const starters = numbered(30, (n) => [`main${n}.js`, starter(n === 29 ? 2 : 1)]);
    assert.deepEqual(await lint(createProject({ ...starters, 'worker.js': WORKER }), ['worker.js']), ['worker.js:3']);
  });

  it("include a test's worker", async () => {
    const files = { 'tests/main.js': starter(2), 'tests/worker.js': workerUsing('../bump.js'), 'bump.js': HELPER };
    assert.deepEqual(await lint(createProject(files), ['bump.js']), ['bump.js:2']);
  });

  it("include no test of a helper that the project's own threads use", async () => {
    const test = "import { bump } from '../bump.js';\nbump(new Int32Array(new SharedArrayBuffer(4)));";
    const files = { 'main.js': starter(2), 'worker.js': workerUsing('./bump.js'), 'bump.js': HELPER };
    const dir = createProject({ ...files, ...numbered(3, (n) => [`tests/t${n}.js`, test]) });
    assert.deepEqual(entriesOf(dir, 'bump.js'), ['main.js']);
    assert.deepEqual(await lint(dir, ['bump.js']), ['bump.js:2']);
  });

  it('are none where threads are only talked of, or no function is defined', () => {
    const dir = createProject({
      ...RACY,
      'globals.js': "// Not Atomics.add\nexport const names = () => ['Atomics', { SharedArrayBuffer: false }];",
      'registry.js': "module.exports = { 'no-empty-function': () => require('./a.js') };",
      'app.js': "require('./main.js');\nrequire('./registry.js');",
      'types.ts':
        "import type { Job } from './main.js';\n/**\n * @type {import('./main.js').Job}\n */\nexport const f = () => 1;",
    });
    for (const file of ['globals.js', 'registry.js', 'types.ts']) assert.deepEqual(entriesOf(dir, file), [], file);
  });

  it('and circles are none for a table of modules that thread code imports', () => {
    const dir = createProject({
      'count.js': "require('./table.js');\nexports.count = (cells) => Atomics.add(cells, 0, 1);",
      'table.js': "module.exports = { reset: () => require('./reset.js') };",
      'reset.js': 'module.exports = function (cells) { cells[0] = 0; };',
    });
    const circlesOf = (file) => analyseFile({ file, cwd: dir, settings: readSettings(), run: {} }).circles.length;
    assert.deepEqual(['count.js', 'table.js'].map(circlesOf), [1, 0]);
  });

  it('are none far below thread code in a large application, unless it names a typed array', async () => {
    const plain = plainFiles(50);
    const files = {
      ...plain,
      'main.js': starter(2),
      'worker.js': workerUsing('./all.js'),
      'all.js': `${importing(Object.keys(plain))}export * from './bump.ts';`,
    };
    const typed = HELPER.replace('cells)', 'cells: Int32Array)');
    assert.deepEqual(await lint(createProject({ ...files, 'bump.ts': HELPER }), ['bump.ts']), []);
    assert.deepEqual(await lint(createProject({ ...files, 'bump.ts': typed }), ['bump.ts']), ['bump.ts:2']);
  });

  it('are found through a cycle of imports thousands long', () => {
    const ring = numbered(6000, (n) => [
      `r${n}.js`,
      `import './r${(n + 1) % 6000}.js';\nexport const f = () => new Int32Array(1);`,
    ]);
    assert.deepEqual(entriesOf(createProject({ ...RACY, ...ring }), 'r0.js'), []);
  });
});
