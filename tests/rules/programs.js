// Small programs, and the notation that pins what is reported in them: «the reported range».
import assert from 'node:assert/strict';
import { lintProgram } from '../support/project.js';

export const MUTEX = `export function lock(cell) {
  while (Atomics.compareExchange(cell, 0, 0, 1) !== 0) Atomics.wait(cell, 0, 1);
}
export function unlock(cell) {
  Atomics.store(cell, 0, 0);
  Atomics.notify(cell, 0, 1);
}`;

/**
 * A main thread and a worker file that both see the `shared` views. `start(id)` starts one worker.
 * The set-up takes line 1 of each file, so the code that is given begins on line 2.
 */
export function threads({ shared = '', type = 'Int32Array', main, worker }) {
  const views = shared.split(' ').filter(Boolean);
  const data = `{ ${[...views, 'id'].join(', ')} }`;
  const locking = (code) => (/\block\(/.test(code) ? ["import { lock, unlock } from './mutex.mjs';"] : []);
  const mainSetUp = [
    "import { once } from 'node:events'; import { Worker } from 'node:worker_threads';",
    ...locking(main),
    ...views.map((name) => `const ${name} = new ${type}(new SharedArrayBuffer(32));`),
    `const start = (id) => new Worker(new URL('./worker.mjs', import.meta.url), { workerData: ${data} });`,
  ];
  const workerSetUp = [
    "import { parentPort, workerData } from 'node:worker_threads';",
    ...locking(worker),
    `const ${data} = workerData;`,
  ];
  return {
    'main.mjs': `${mainSetUp.join(' ')}\n${main}`,
    'worker.mjs': `${workerSetUp.join(' ')}\n${worker}`,
    ...(locking(main + worker).length > 0 && { 'mutex.mjs': MUTEX }),
  };
}

const mapTexts = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));

export const unmarked = (files) => mapTexts(files, (text) => text.replace(/[«»]/g, ''));

/** The program with the one occurrence of `old` replaced, and its marks gone. */
export function changed(files, [old, replacement]) {
  const plain = unmarked(files);
  const count = Object.values(plain).join('\0').split(old).length - 1;
  assert.equal(count, 1, `"${old}" must occur once in the program`);
  return mapTexts(plain, (text) => text.replace(old, () => replacement));
}

function markedRanges(files) {
  return Object.entries(files).flatMap(([file, text]) =>
    [...text.matchAll(/«[^»]*»/g)].map(({ 0: marked, index }) => {
      const [start, end] = [index, index + marked.length].map((offset) => {
        const lines = text.slice(0, offset).replace(/[«»]/g, '').split('\n');
        return `${lines.length}:${lines.at(-1).length + 1}`;
      });
      return `${file}:${start}-${end}`;
    }),
  );
}

/** With every rule on, the marked ranges get the message `id` and nothing else is reported. */
export async function assertReports(files, id, options) {
  const findings = await lintProgram(unmarked(files), options);
  const found = findings.map(
    ({ file, line, column, endLine, endColumn, messageId }) =>
      `${file}:${line}:${column}-${endLine}:${endColumn} ${messageId}`,
  );
  const expected = markedRanges(files).map((range) => `${range} ${id}`);
  assert.notEqual(expected.length, 0, 'the program marks no range');
  assert.deepEqual(found.sort(), expected.sort());
  return findings;
}

export async function assertQuiet(files, options) {
  const findings = await lintProgram(unmarked(files), options);
  assert.deepEqual(
    findings.map(({ file, line, message }) => `${file}:${line} ${message}`),
    [],
  );
}
