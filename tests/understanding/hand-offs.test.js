import { HITS, IMPORTS, ONCE, TWICE, findsLostUpdates, urlOf } from './table.js';

const SCRIPT = urlOf('w.mjs');
const NAMES =
  "import { BroadcastChannel, MessageChannel, getEnvironmentData, setEnvironmentData } from 'node:worker_threads';";
const program = (main, worker) => ({
  'main.mjs': `${IMPORTS}${NAMES}\n${main}`,
  'w.mjs': `${IMPORTS}${NAMES}\n${worker}`,
});

findsLostUpdates('hand-offs', {
  workerData: [
    program(
      `${HITS} ${TWICE} new Worker(${SCRIPT}, { workerData: { job: { hits } } });`,
      '«workerData.job.hits[0]++»;',
    ),
    ['{ hits }', '{ hits: new Int32Array(new SharedArrayBuffer(4)) }'],
  ],
  'postMessage to the worker': [
    program(
      `${HITS} ${TWICE} new Worker(${SCRIPT}).postMessage(hits);`,
      "parentPort.on('message', (hits) => { «hits[0]++»; });",
    ),
    ONCE,
  ],
  'postMessage from the worker': [
    program(
      `new Worker(${SCRIPT}).on('message', (hits) => { «hits[0]++»; });`,
      `${HITS} parentPort.postMessage(hits); Atomics.add(hits, 0, 1);`,
    ),
    [' Atomics.add(hits, 0, 1);', ''],
  ],
  'messages told apart by a tag': [
    program(
      `${HITS} ${TWICE} new Worker(${SCRIPT}).postMessage({ type: "count", hits });`,
      "parentPort.on('message', ({ type, hits }) => { switch (type) { case 'count': «hits[0]++»; break; case 'show': console.log(hits[0]); } });",
    ),
    ['"count"', '"show"'],
  ],
  MessageChannel: [
    program(
      `${HITS} ${TWICE} { const { port1, port2 } = new MessageChannel(); new Worker(${SCRIPT}, { workerData: port2, transferList: [port2] }); port1.postMessage(hits); }`,
      "workerData.on('message', (hits) => { «hits[0]++»; });",
    ),
    ['port1.postMessage(hits)', 'new MessageChannel().port1.postMessage(hits)'],
  ],
  BroadcastChannel: [
    program(
      `${HITS} ${TWICE} new Worker(${SCRIPT}); setTimeout(() => new BroadcastChannel("jobs").postMessage(hits), 100);`,
      "new BroadcastChannel('jobs').onmessage = ({ data }) => { «data[0]++»; };",
    ),
    ['"jobs"', '"news"'],
  ],
  setEnvironmentData: [
    program(
      `${HITS} setEnvironmentData('hits', hits); setEnvironmentData('own', [0]); ${TWICE} new Worker(${SCRIPT});`,
      'const hits = getEnvironmentData("hits"); «hits[0]++»;',
    ),
    ['"hits"', '"own"'],
  ],
  'a named pool task': [
    program(
      `import Piscina from 'piscina'; ${HITS} const pool = new Piscina({ filename: ${SCRIPT}.href }); ${TWICE} pool.run({ hits }, { name: 'count' });`,
      'export function count({ hits }) { «hits[0]++»; } export function show({ hits }) { return hits[0]; }',
    ),
    ["'count'", "'show'"],
  ],
});
