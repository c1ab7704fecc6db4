import { COUNTER, HITS, IMPORTS, ONCE, REQUIRES, TWICE, findsLostUpdates, startTwice, urlOf } from './table.js';

const HANDLER = 'self.onmessage = ({ data }) => { «data[0]++»; };';
const CJS_COUNTER = `${REQUIRES}\n«workerData[0]++»;`;
const TASK = 'export default (hits) => { «hits[0]++»; };';
const AWAITED = ['pool.', 'await pool.'];

findsLostUpdates('threads', {
  'web workers': [{ 'page.js': `${HITS} ${TWICE} new Worker('./w.js').postMessage(hits);`, 'w.js': HANDLER }, ONCE],
  'a shared worker': [
    {
      'page.js': `${HITS} new SharedWorker('./w.js').port.postMessage(hits); Atomics.add(hits, 0, 1);`,
      'w.js': 'onconnect = ({ ports: [port] }) => { port.onmessage = ({ data }) => { «data[0]++»; }; };',
    },
    [' Atomics.add(hits, 0, 1);', ''],
  ],
  'an audio worklet': [
    {
      'page.js': `${HITS} const context = new AudioContext(); await context.audioWorklet.addModule('./w.js');
      new AudioWorkletNode(context, 'meter', { processorOptions: { hits } }); Atomics.add(hits, 0, 1);`,
      'w.js': `registerProcessor('meter', class extends AudioWorkletProcessor {
      constructor({ processorOptions }) { super(); this.hits = processorOptions.hits; }
      process() { «this.hits[0]++»; return true; }
    });`,
    },
    [' Atomics.add(hits, 0, 1);', ''],
  ],
  'one file with isMainThread': [
    { 'app.cjs': `${REQUIRES} if (isMainThread) { ${startTwice('__filename')} } else «workerData[0]++»;` },
    ONCE,
  ],
  'a number of workers that is not known': [
    { 'main.mjs': IMPORTS + startTwice(urlOf('w.mjs')).replace('< 2', '< Number(process.argv[2])'), 'w.mjs': COUNTER },
  ],
  'eval: true': [
    { 'app.cjs': `${REQUIRES} ${HITS} ${TWICE} new Worker(\`${CJS_COUNTER}\`, { eval: true, workerData: hits });` },
    ONCE,
  ],
  'a Blob': [
    {
      'page.js': `${HITS} const url = URL.createObjectURL(new Blob(['${HANDLER}']));\n${TWICE} new Worker(url).postMessage(hits);`,
    },
    ONCE,
  ],
  piscina: [
    {
      'main.mjs': `import Piscina from 'piscina'; ${HITS} const pool = new Piscina({ filename: ${urlOf('w.mjs')}.href }); ${TWICE} pool.run(hits);`,
      'w.mjs': TASK,
    },
    AWAITED,
  ],
  tinypool: [
    {
      'main.mjs': `import Tinypool from 'tinypool'; ${HITS} const pool = new Tinypool({ filename: ${urlOf('w.mjs')}.href, maxThreads: 4 }); ${TWICE} pool.run(hits);`,
      'w.mjs': TASK,
    },
    ['maxThreads: 4', 'maxThreads: 1'],
  ],
  workerpool: [
    {
      'main.mjs': `import { pool as create } from 'workerpool'; ${HITS} const pool = create('./w.cjs'); ${TWICE} pool.exec('bump', [hits]);`,
      'w.cjs': "require('workerpool').worker({ bump(hits) { «hits[0]++»; } });",
    },
    AWAITED,
  ],
  comlink: [
    {
      'page.js': `import { wrap } from 'comlink'; ${HITS} ${TWICE} wrap(new Worker(${urlOf('w.js')})).bump(hits);`,
      'w.js': "import * as Comlink from 'comlink'; Comlink.expose({ bump(hits) { «hits[0]++»; } });",
    },
    ['wrap(new', 'await wrap(new'],
  ],
});

findsLostUpdates('worker paths', {
  'new URL': [{ 'main.mjs': IMPORTS + startTwice(urlOf('jobs/w.mjs')), 'jobs/w.mjs': COUNTER }, ONCE],
  'path.join': [
    {
      'main.cjs': `${REQUIRES} const path = require('node:path'); ${startTwice("path.join(__dirname, 'jobs', 'w.cjs')")}`,
      'jobs/w.cjs': CJS_COUNTER,
    },
    ONCE,
  ],
  'require.resolve': [{ 'main.cjs': REQUIRES + startTwice("require.resolve('./w')"), 'w.js': CJS_COUNTER }, ONCE],
  'an imported constant': [
    {
      'main.mjs': `${IMPORTS} import { SCRIPT } from './paths.mjs'; ${startTwice('SCRIPT')}`,
      'paths.mjs': `export const SCRIPT = ${urlOf('w.mjs')};`,
      'w.mjs': COUNTER,
    },
    ONCE,
  ],
  'a .js name for a .ts source': [{ 'main.ts': IMPORTS + startTwice(urlOf('w.js')), 'w.ts': COUNTER }, ONCE],
  'a tsconfig alias': [
    {
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'src/main.ts': IMPORTS + startTwice("new URL('@/jobs/w.ts', import.meta.url)"),
      'src/jobs/w.ts': COUNTER,
    },
    ONCE,
  ],
  'a Vite ?worker import': [
    {
      'page.js': `import Counter from './w.js?worker'; ${HITS} ${TWICE} new Counter().postMessage(hits);`,
      'w.js': HANDLER,
    },
    ONCE,
  ],
});
