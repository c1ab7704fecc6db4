import { describe, it } from 'node:test';
import { assertQuiet, assertReports, changed, threads } from '../rules/programs.js';
import { settingsFor } from './page.js';

const starter = (script, count) => `import { Worker } from 'node:worker_threads';
const hits = new Int32Array(new SharedArrayBuffer(4));
for (let i = 0; i < ${count}; i++) new Worker(${script}, { workerData: hits });`;
const COUNTER = "import { workerData as hits } from 'node:worker_threads';\n«hits[0]++»;";

describe('workers', () => {
  const settings = settingsFor('workers');
  const files = { 'src/main.mjs': starter('process.env.WORKER_FILE', 2), 'src/count.mjs': COUNTER };

  it('is needed where the path cannot be worked out', () => assertQuiet(files));
  it('finds the race of the worker that it names', () => assertReports(files, 'lostUpdate', { settings }));
  it('finds it when only the worker is linted', () =>
    assertReports(files, 'lostUpdate', { settings, only: ['src/count.mjs'] }));
  it('still counts the workers', () => assertQuiet(changed(files, ['< 2', '< 1']), { settings }));

  describe('started by a package', () => {
    const hidden = {
      'src/main.mjs': "import { spawn } from 'my-pool';\nspawn(new Int32Array(new SharedArrayBuffer(4)));",
      'src/count.mjs':
        "import { workerData as hits } from 'node:worker_threads';\n«Atomics.store(hits, 0, Atomics.load(hits, 0) + 1)»;",
    };
    const many = { workers: [{ ...settings.workers[0], many: true }] };

    it('is one worker by default', () => assertQuiet(hidden, { settings }));
    it('is several with many', () => assertReports(hidden, 'splitAtomicUpdate', { settings: many }));
  });
});

describe('locks', () => {
  const settings = settingsFor('locks');
  const using = (code) =>
    threads({
      shared: 'left right hits',
      main: 'start(0); start(1);',
      worker: `import { Mutex, acquire, release, withLock } from 'my-mutex';\n${code}`,
    });
  const styles = {
    functions: (cell, update) => `acquire(${cell}); ${update}; release(${cell});`,
    methods: (cell, update) => `const mutex = new Mutex(${cell}); mutex.acquire(); ${update}; mutex.release();`,
    'a callback': (cell, update) => `withLock(${cell}, () => { ${update}; });`,
  };

  for (const [name, locked] of Object.entries(styles)) {
    describe(name, () => {
      const twoLocks = using(locked('id === 0 ? left : right', '«hits[0]++»'));

      it('accepts one lock', () => assertQuiet(using(locked('left', 'hits[0]++')), { settings }));
      it('reports two', () => assertReports(twoLocks, 'differentLocks', { settings }));
      it('sees only the race without the setting', () => assertReports(twoLocks, 'lostUpdate'));
    });
  }

  const between = using('acquire(left); release(left); «hits[0]++»; acquire(left); release(left);');
  it('finds an update between two locked sections', () => assertReports(between, 'lostUpdate', { settings }));
  it('cannot tell that without the setting', () => assertQuiet(between));
});

describe('ignore', () => {
  const settings = settingsFor('ignore');
  const files = {
    'src/main.mjs': starter("new URL('./count.mjs', import.meta.url)", 1),
    'src/count.mjs': COUNTER,
    'scripts/load.mjs': starter("new URL('../src/count.mjs', import.meta.url)", 2),
  };
  const only = ['src/main.mjs', 'src/count.mjs'];

  it('searches everywhere by default', () => assertReports(files, 'lostUpdate', { only }));
  it('leaves out the folder that it names', () => assertQuiet(files, { only, settings }));
  it('leaves it out though ESLint lints it', () => assertQuiet(files, { settings }));
  it('leaves out no other', () =>
    assertReports({ ...files, 'src/load.mjs': files['scripts/load.mjs'] }, 'lostUpdate', { only, settings }));
});
