import { describe, it } from 'node:test';
import { assertQuiet, assertReports, changed } from '../rules/programs.js';

/** Each row is a program with its lost update «marked», and perhaps one replacement that makes it safe. */
export function findsLostUpdates(title, rows) {
  describe(title, () => {
    for (const [name, [files, twin]] of Object.entries(rows)) {
      it(`${name}: finds the lost update`, () => assertReports(files, 'lostUpdate'));
      if (twin) it(`${name}: is quiet on its twin`, () => assertQuiet(changed(files, twin)));
    }
  });
}

export const IMPORTS = "import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';";
export const REQUIRES = "const { Worker, isMainThread, workerData } = require('node:worker_threads');";
export const HITS = 'const hits = new Int32Array(new SharedArrayBuffer(4));';
export const TWICE = 'for (let i = 0; i < 2; i++)';
/** The replacement that leaves one worker of `TWICE`. */
export const ONCE = ['i < 2', 'i < 1'];
export const COUNTER = `${IMPORTS}\n«workerData[0]++»;`;
export const startTwice = (script) => `${HITS}\n${TWICE} new Worker(${script}, { workerData: hits });`;
export const urlOf = (file) => `new URL('./${file}', import.meta.url)`;
