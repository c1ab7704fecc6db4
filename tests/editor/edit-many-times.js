// Run with --expose-gc. Prints by how many bytes the heap grows for each round of edits, once it is warm.
import assert from 'node:assert/strict';
import { renameSync } from 'node:fs';
import path from 'node:path';
import { WORKER, placesIn, starter } from '../project/counter.js';
import { createESLint, createProject, writeFiles } from '../support/project.js';

const ROUNDS = 60;
const PADDING = `/* ${'-'.repeat(Number(process.argv[2]))} */`;

const dir = createProject({ 'main0.js': '', 'worker.js': WORKER });
let round = 0;

async function heapAfterEdits() {
  for (const end = round + ROUNDS; round < end; round++) {
    const main = `main${(round + 1) >> 1}.js`;
    renameSync(path.join(dir, `main${round >> 1}.js`), path.join(dir, main));
    writeFiles(dir, { [main]: `${starter(2)}${PADDING}// ${round}` });
    const results = await createESLint(dir).lintText(`${WORKER}${PADDING}// ${round}`, { filePath: 'worker.js' });
    assert.deepEqual(placesIn(dir, results), ['worker.js:3']);
  }
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const warm = await heapAfterEdits();
console.log(((await heapAfterEdits()) - warm) / ROUNDS);
