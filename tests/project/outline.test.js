// An outline looks for plain clues before it looks for markers, so each marker needs its clue.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { THREAD_MARKER } from '../../dist/lib/platform/modules.js';
import { outlineOf } from '../../dist/lib/project/outline.js';

const MARKED = [
  ...['Atomics.load(a, 0)', 'new SharedArrayBuffer(4)', 'new WebAssembly.Memory(limits)', "require('worker_threads')"],
  ...[
    'context.audioWorklet',
    'new AudioWorkletNode(context)',
    'new lib.SharedWorker(url)',
    'class A extends Worker {}',
  ],
  ...["import a from './a?worker'", "import a from './a?nodeWorker'", "import a from 'worker-loader!./a'"],
  ...['port.postMessage(1)', "navigator.locks.request('a')", 'self.onconnect = serve', 'onmessage = serve'],
  ...["addEventListener('connect', serve)", 'Comlink.expose(api)', "import { Piscina } from 'piscina'"],
  ...['require("threads/register")', "await import('comlink/dist/esm/comlink.mjs')", 'useWebWorkerFn(sort)'],
  'new ComlinkWorker(url)',
];

/** The branches of a pattern, without those inside its groups. */
function branchesOf({ source }) {
  const branches = [''];
  let depth = 0;
  for (const [token] of source.matchAll(/\\.|\[(?:\\.|[^\]])*\]|./g)) {
    if (token === '(' || token === ')') depth += token === '(' ? 1 : -1;
    if (token === '|' && depth === 0) branches.push('');
    else branches[branches.length - 1] += token;
  }
  return branches;
}

describe('an outline', () => {
  for (const text of MARKED) it(`marks ${text}`, () => assert.equal(outlineOf('a.js', text).hasMarker, true));

  it('is tried here on every marker', () => {
    const untried = branchesOf(THREAD_MARKER).filter((branch) => !MARKED.some((text) => new RegExp(branch).test(text)));
    assert.deepEqual(untried, []);
  });

  it('does not mark a clue alone', () => {
    assert.equal(outlineOf('a.js', 'const marker = showMessage(socket.onmessage);').hasMarker, false);
  });
});
