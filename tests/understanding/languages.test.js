import { COUNTER, HITS, IMPORTS, ONCE, REQUIRES, TWICE, findsLostUpdates, startTwice, urlOf } from './table.js';

const page = (worker, parameter) => `export function App(${parameter}) {
  const run = () => { ${HITS} ${TWICE} new Worker(${urlOf(worker)}).postMessage(hits); };
  return <button onClick={run}>Count</button>;
}`;

findsLostUpdates('languages', {
  'ES modules': [{ 'main.mjs': IMPORTS + startTwice(urlOf('w.mjs')), 'w.mjs': COUNTER }, ONCE],
  CommonJS: [
    {
      'main.cjs': REQUIRES + startTwice("'./w.cjs'"),
      'w.cjs': `${REQUIRES} require('./count.cjs').bump(workerData);`,
      'count.cjs': 'exports.bump = (hits) => { «hits[0]++»; };',
    },
    ONCE,
  ],
  TypeScript: [
    {
      'main.ts': IMPORTS + startTwice(urlOf('w.ts')),
      'w.ts': `${IMPORTS} class Count<T> { constructor(private readonly hits: Int32Array) {} bump(): void { «this.hits[0]!++»; } }\nnew Count<string>(workerData as Int32Array).bump();`,
    },
    ONCE,
  ],
  JSX: [{ 'app.jsx': page('w.js', ''), 'w.js': 'onmessage = ({ data }) => { «data[0]++»; };' }, ONCE],
  TSX: [
    { 'app.tsx': page('w.ts', 'props: object'), 'w.ts': 'onmessage = ({ data }: MessageEvent) => { «data[0]++»; };' },
    ONCE,
  ],
});
