// What is sampled more thinly in a large program must keep its faults, and gain none.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { threads } from '../rules/programs.js';
import { lintProgram } from '../support/project.js';
import { HITS, IMPORTS, ONCE, TWICE, finds, staysQuiet, urlOf } from './table.js';

const startUp = (steps) => `let ready = 0; ${'ready++; '.repeat(steps)}`;
const SERVER = startUp(12_000);

finds('workers that are costly to start', {
  'are given memory at their start': [
    threads({ shared: 'hits', main: `${TWICE} start(i);`, worker: `${SERVER}\n«hits[0]++»;` }),
    'lostUpdate',
    ONCE,
  ],
  'are sent memory': [
    {
      'main.mjs': `${IMPORTS} ${HITS} ${TWICE} new Worker(${urlOf('w.mjs')}).postMessage(hits);`,
      'w.mjs': `${IMPORTS} ${SERVER}\nparentPort.on('message', (hits) => { «hits[0]++»; });`,
    },
    'lostUpdate',
    ONCE,
  ],
  'are sent memory once all of them are ready': [
    {
      'main.mjs': `${IMPORTS} import { once } from 'node:events'; ${HITS}
        const workers = []; ${TWICE} workers.push(new Worker(${urlOf('w.mjs')}));
        await Promise.all(workers.map((worker) => once(worker, 'message')));
        for (const worker of workers) worker.postMessage(hits);`,
      'w.mjs': `${IMPORTS} ${SERVER}\nparentPort.on('message', (hits) => { «hits[0]++»; }); parentPort.postMessage('ready');`,
    },
    'lostUpdate',
    ONCE,
  ],
  'are sent memory, all but the first': [
    {
      'main.mjs': `${IMPORTS} ${HITS}
        const workers = [0, 1].map(() => new Worker(${urlOf('w.mjs')}));
        workers[1].postMessage(hits); Atomics.add(hits, 0, 1);`,
      'w.mjs': `${IMPORTS} ${SERVER}\nparentPort.on('message', (hits) => { «hits[0]++»; });`,
    },
    'lostUpdate',
    ['hits[0]++', 'Atomics.add(hits, 0, 1)'],
  ],
  'have roles of their own': [
    {
      'main.mjs': `${IMPORTS} for (const role of ['http', 'jobs']) new Worker(${urlOf('w.mjs')}, { workerData: { role } });`,
      'w.mjs': `${IMPORTS} ${SERVER}\nif (workerData.role === 'jobs') «parentPort.postMessage({ done: () => 1 })»;`,
    },
    'notCloneable',
    ['() => 1', '1'],
  ],
});

describe('workers that are costly to start and share nothing', () => {
  it('stay within the limit on steps, however many there are', async () => {
    const files = {
      'main.mjs': `${IMPORTS} const start = () => new Worker(${urlOf('w.mjs')}); ${'start(); '.repeat(12)}`,
      'w.mjs': `import { serve } from './server.mjs'; serve(); serve();`,
      'server.mjs': `export function serve() { ${startUp(100_000)} }`,
    };
    assert.deepEqual(await lintProgram(files, { config: 'strict' }), []);
  });
});

staysQuiet('a loop that each thread runs at its start', {
  'of which other turns are sampled in the worker': {
    'main.cjs': `const { Worker } = require('node:worker_threads');
      const log = require('./log.cjs');
      new Worker(require.resolve('./w.cjs')).on('exit', () => log[process.argv[2]]?.('done'));`,
    'w.cjs': "require('./log.cjs');",
    'log.cjs': `const { isMainThread } = require('node:worker_threads');
      const settings = { tracesWorkers: true };
      function logsAt(level) { ${startUp(200)} return level !== 'trace' || (settings.tracesWorkers && !isMainThread); }
      for (const level of ['trace', 'info', 'fatal']) if (logsAt(level)) exports[level] = console[level];`,
  },
});
