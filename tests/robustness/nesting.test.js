import assert from 'node:assert/strict';
import { it } from 'node:test';
import { lintProgram } from '../support/project.js';

const MAIN = `import { Worker } from 'node:worker_threads';
const hits = new Int32Array(new SharedArrayBuffer(4));
for (let i = 0; i < 2; i++) new Worker(new URL('./worker.mjs', import.meta.url), { workerData: hits });`;

const withNeighbour = (text) => ({
  'main.mjs': MAIN,
  'worker.mjs': "import { workerData } from 'node:worker_threads';\nimport './table.mjs';\nworkerData[0]++;",
  'table.mjs': `export const table = ${text};\nAtomics.isLockFree(4);`,
});

it('names the limit when a neighbour is nested too deeply for the native parser', async () => {
  const files = withNeighbour(`${'['.repeat(50_000)}${']'.repeat(50_000)}`);
  const findings = await lintProgram(files, { only: ['main.mjs', 'worker.mjs'] });
  assert.equal(findings.length, 1);
  assert.match(findings[0].message, /table\.mjs passes the limit of the depth/);
});

it('is not put off by a string that only looks deeply nested', async () => {
  const findings = await lintProgram(withNeighbour(`'${'(+'.repeat(50_000)}'`), { only: ['worker.mjs'] });
  assert.deepEqual(
    findings.map(({ messageId }) => messageId),
    ['lostUpdate'],
  );
});
