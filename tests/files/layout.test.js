import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, symlinkSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { describe, it } from 'node:test';
import { HELPER, RACY, WORKER, lint, placesIn, starter, workerUsing } from '../project/counter.js';
import { createESLint, createProject } from '../support/project.js';

function link(dir, name, target) {
  mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
  symlinkSync(target, path.join(dir, name));
}

describe('symbolic links', () => {
  it('to the whole project', async () => {
    const outer = createProject({});
    link(outer, 'app', createProject(RACY));
    assert.deepEqual(await lint(path.join(outer, 'app'), ['worker.js']), ['worker.js:3']);
  });

  it('to a worker of another name, linted by either name', async () => {
    const dir = createProject({ 'main.js': starter(2, './current.js'), 'jobs/v2.js': WORKER });
    link(dir, 'current.js', 'jobs/v2.js');
    assert.deepEqual(await lint(dir, ['jobs/v2.js']), ['jobs/v2.js:3']);
    assert.deepEqual(await lint(dir, ['current.js']), ['current.js:3']);
  });

  it('to a worker, linted after another file of its folder', async () => {
    const main = starter(2, './current.js');
    const dir = createProject({ 'main.js': main, 'jobs/v2.js': WORKER });
    link(dir, 'current.js', 'jobs/v2.js');
    const eslint = createESLint(dir);
    await eslint.lintText(main, { filePath: 'main.js' });
    assert.deepEqual(placesIn(dir, await eslint.lintText(WORKER, { filePath: 'current.js' })), ['current.js:3']);
  });

  it('to a folder of helpers', async () => {
    const dir = createProject({
      'main.js': starter(2),
      'worker.js': workerUsing('./shared'),
      'common/index.js': HELPER,
    });
    link(dir, 'shared', 'common');
    assert.deepEqual(await lint(dir, ['common/index.js']), ['common/index.js:2']);
  });

  it('that loop or lead nowhere', async () => {
    const imports = ['./a.js', './up/up/a.js', './gone.js', './self/x.js'].map((name) => `import '${name}';`).join('');
    const dir = createProject({ ...RACY, 'worker.js': imports + WORKER });
    for (const [name, target] of Object.entries({
      'a.js': 'b.js',
      'b.js': 'a.js',
      up: '.',
      self: 'self',
      'gone.js': 'no',
    }))
      link(dir, name, target);
    assert.deepEqual(await lint(dir, ['worker.js']), ['worker.js:3']);
  });
});

describe('a workspace', () => {
  const packages = {
    'packages/app/package.json': '{"name":"app"}',
    'packages/app/main.js': starter(2),
    'packages/app/worker.js': workerUsing('@acme/cells'),
    'packages/cells/src/index.ts': HELPER,
  };
  const manifest = (main) => ({
    'packages/cells/package.json': JSON.stringify({ name: '@acme/cells', exports: main }),
  });
  const npm = { 'package.json': '{"workspaces":["packages/*"]}' };
  const built = { '.gitignore': 'dist/', 'packages/cells/dist/index.js': HELPER };
  const ways = {
    'of npm': [{ ...npm, ...manifest('./src/index.ts') }, true],
    'of pnpm': [{ 'pnpm-workspace.yaml': 'packages: [packages/*]', ...manifest('./src/index.ts') }, true],
    'whose packages export built files': [{ ...npm, ...manifest('./dist/index.js'), ...built }, true],
    'that is neither installed nor built': [{ ...npm, ...manifest('./dist/index.js') }, false],
  };
  for (const [name, [files, isInstalled]] of Object.entries(ways)) {
    it(name, async () => {
      const dir = createProject({ ...packages, ...files });
      if (isInstalled) link(dir, 'node_modules/@acme/cells', '../../packages/cells');
      assert.deepEqual(await lint(path.join(dir, 'packages/cells'), ['src/index.ts']), ['src/index.ts:2']);
    });
  }
});

describe('a bad file nearby hides nothing', () => {
  const MARKED = "import './worker.js';\nAtomics.add(";
  const ways = {
    'one that does not parse': [MARKED],
    'one in UTF-16': [Buffer.from(`\uFEFF${starter(1)}`, 'utf16le')],
    'one of binary data': [Buffer.from(Array.from({ length: 256 }, (_, byte) => byte))],
    'one without permissions': ['', (file) => chmodSync(file, 0)],
    // Unlike the one above, this cannot be read by root either.
    'one too large to read': ['', (file) => truncateSync(file, 2 ** 27)],
  };
  const importing = { 'main.js': `import { x } from './bad.js';\nx();\n${starter(2)}`, 'worker.js': WORKER };
  for (const [name, [content, spoil]] of Object.entries(ways)) {
    it(name, async () => {
      const dir = createProject({ ...importing, 'bad.js': content });
      spoil?.(path.join(dir, 'bad.js'));
      assert.deepEqual(await lint(dir, ['main.js', 'worker.js']), ['worker.js:3']);
    });
  }

  it('a folder or a pipe named like a script', async (t) => {
    const dir = createProject({ ...importing, 'folder.js/readme.txt': '' });
    if (spawnSync('mkfifo', [path.join(dir, 'bad.js')]).status !== 0) return t.skip('there is no mkfifo');
    assert.deepEqual(await lint(dir, ['worker.js']), ['worker.js:3']);
  });
});

describe('the search for a starter', () => {
  const inFolder = (folder) => ({ [`${folder}/main.js`]: starter(2, '../worker.js'), 'worker.js': WORKER });
  const finds = async (files, settings) => (await lint(createProject(files), ['worker.js'], settings)).length > 0;

  it('enters an ordinary folder', async () => assert.ok(await finds(inFolder('tools'))));
  it('stays out of node_modules', async () => assert.ok(!(await finds(inFolder('node_modules')))));
  it('obeys the ignore setting', async () => assert.ok(!(await finds(inFolder('tools'), { ignore: ['tools/'] }))));

  it('obeys .gitignore at each level', async () => {
    const ignored = { ...inFolder('tools'), '.gitignore': '\uFEFFmain.js\r\n' };
    assert.ok(!(await finds(ignored)));
    assert.ok(await finds({ ...ignored, 'tools/.gitignore': '!main.js' }));
  });

  it('enters a folder that a nearer .gitignore takes back', async () => {
    const ignored = {
      'tools/gen-kept/main.js': starter(2, '../../worker.js'),
      'worker.js': WORKER,
      '.gitignore': 'gen-*',
    };
    assert.ok(!(await finds(ignored)));
    assert.ok(await finds({ ...ignored, 'tools/.gitignore': '!gen-kept' }));
  });

  it("obeys the repository's .gitignore above the package", async () => {
    const files = { '.git/HEAD': '', 'app/package.json': '{"name":"app"}', 'app/worker.js': WORKER };
    files['app/out/main.js'] = starter(2, '../worker.js');
    assert.deepEqual(await lint(createProject(files), ['app/worker.js']), ['app/worker.js:3']);
    assert.deepEqual(await lint(createProject({ ...files, '.gitignore': 'out/' }), ['app/worker.js']), []);
  });

  it('does not leave the package, not even by a link', async () => {
    const files = { 'app/package.json': '{"name":"app"}', 'app/worker.js': WORKER };
    const dir = createProject({ ...files, 'other/main.js': starter(2, '../app/worker.js') });
    link(dir, 'app/other', '../other');
    assert.deepEqual(await lint(dir, ['app/worker.js']), []);
  });
});
