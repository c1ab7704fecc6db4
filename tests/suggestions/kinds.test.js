import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import plugin from 'eslint-plugin-race-detector';
import { threads } from '../rules/programs.js';
import { accept, assertNoneOffered } from './apply.js';

const SIGNAL = 'Atomics.store(v, 0, 1); Atomics.notify(v, 0);';
const both = (main, worker) => threads({ shared: 'v data', main, worker });

// Each of these makes a faulty program around the code that the suggestion changes.
const inTwoWorkers = (code) => both('start(0); start(1);', code);
const againstStore = (code) => both('start(); Atomics.store(v, 0, 1);', code);
const announcing = (code) => both(code, 'if (Atomics.load(v, 0) === 1) console.log(data[1]);');
const lookingUp = (code) => both(code, 'if (Atomics.load(v, 0) === 1) console.log(Atomics.load(data, 1));');
const waking = (code) => both(code, 'while (Atomics.load(v, 0) === 0) Atomics.wait(v, 0, 0);');
const waiting = (code) => both(code, `data[0] = 42; ${SIGNAL}`);
const answering = (code) => both(code, `parentPort.on('message', (n) => { data[0] = n; ${SIGNAL} });`);
const contended = (code) => both('start(0); start(1); start(2);', code);
const typed = (code) => {
  const { 'main.mjs': main, 'worker.mjs': worker } = inTwoWorkers(code);
  return { 'main.mjs': main.replace('worker.mjs', 'worker.mts'), 'worker.mts': worker };
};

const rounds = (wait) =>
  `const worker = start(); for (const n of [2, 3]) { Atomics.store(v, 0, 0); worker.postMessage(n); ${wait}; console.log(data[0]); }`;
const section = (entry) => `${entry}\ndata[0]++; Atomics.store(v, 0, 0); Atomics.notify(v, 0);`;

/** By the suggestion's text: the program, its code, and the part of that code which changes, before and after. */
const OFFERED = {
  'Use `Atomics.add`.': {
    'an increment': [inTwoWorkers, 'v[0]++;', 'v[0]++', 'Atomics.add(v, 0, 1)'],
    'a non-null assertion': [typed, 'v[0]! += 2;', 'v[0]! += 2', 'Atomics.add(v, 0, 2)'],
    'a value with a type assertion': [typed, 'id(++v[0] as number);', '++v[0]', '(Atomics.add(v, 0, 1) + 1)'],
  },
  'Use `Atomics.load`.': {
    'a spin': [againstStore, 'while (!v[0]);', 'v[0]', 'Atomics.load(v, 0)'],
    'a stop flag': [againstStore, 'for (let i = 0; i < 99; i++) if (v[0]) break;', 'v[0]', 'Atomics.load(v, 0)'],
  },
  'Use `Atomics.store`.': {
    'two writers': [inTwoWorkers, 'v[0] = id;', 'v[0] = id', 'Atomics.store(v, 0, id)'],
    'an edit to a table': [
      lookingUp,
      'start(); data.set([1, 2]); Atomics.store(v, 0, 1); setTimeout(() => { data[1] = 3; });',
      'data[1] = 3',
      'Atomics.store(data, 1, 3)',
    ],
    'an announcement': [announcing, 'start(); data.set([1, 2]); v[0] = 1;', 'v[0] = 1', 'Atomics.store(v, 0, 1)'],
  },
  'Notify the cell after the write.': {
    'an indented store': [waking, 'start();\n  Atomics.store(v, 0, 1);', '1);', '1);\n  Atomics.notify(v, 0);'],
    'Windows line ends': [waking, 'start();\r\nAtomics.add(v, 0, 1);', '1);', '1);\r\nAtomics.notify(v, 0);'],
    'a plain write': [waking, 'start();\nv[0] = 1', 'v[0] = 1', 'Atomics.store(v, 0, 1);\nAtomics.notify(v, 0);'],
    'a body without braces': [
      waking,
      'if (start()) Atomics.store(v, 0, 1);',
      'Atomics.store(v, 0, 1);',
      `{ ${SIGNAL} }`,
    ],
    'an early notify': [
      waking,
      'start(); Atomics.notify(v, 0); Atomics.store(v, 0, 1);',
      '1);',
      '1);\nAtomics.notify(v, 0);',
    ],
    'a notify on another cell': [
      waking,
      'start(); Atomics.store(v, 0, 1);\nAtomics.notify(v, 2);',
      '1);',
      '1);\nAtomics.notify(v, 0);',
    ],
  },
  'Wake every waiter.': {
    'a count of one': [waking, 'start(); start(); Atomics.store(v, 0, 2); Atomics.notify(v, 0, 1);', ', 1)', ')'],
  },
  'Wait in a loop that tests the cell again.': {
    'a lock': [
      contended,
      section('if (Atomics.compareExchange(v, 0, 0, 1) !== 0) Atomics.wait(v, 0, 1);'),
      'if',
      'while',
    ],
    'a lock with a named state': [
      contended,
      section('const held = 1; if (Atomics.exchange(v, 0, held) === held) { Atomics.wait(v, 0, held); }'),
      'if',
      'while',
    ],
    'a reused cell': [
      answering,
      rounds('Atomics.wait(v, 0, 0)'),
      'Atomics.wait',
      'while (Atomics.load(v, 0) === 0) Atomics.wait',
    ],
    'an asynchronous wait': [
      answering,
      rounds('await Atomics.waitAsync(v, 0, 0).value'),
      'await',
      'while (Atomics.load(v, 0) === 0) await',
    ],
    'a time-out': [
      waiting,
      'start(); Atomics.wait(v, 0, 0, 100); console.log(data[0]);',
      'Atomics.wait',
      'while (Atomics.load(v, 0) === 0) Atomics.wait',
    ],
  },
  'Await the `value` of the result.': {
    'a call': [waiting, 'start(); await Atomics.waitAsync(v, 0, 0);', '0);', '0).value;'],
    'a variable': [
      waiting,
      'start(); const result = Atomics.waitAsync(v, 0, 0); await result;',
      'result;',
      'result.value;',
    ],
  },
};

const NOT_OFFERED = {
  'a notify whose index has a side effect': waking('start(); let i = 0; Atomics.store(v, i++, 1);'),
  'a notify whose index the value moves': waking('start(); let i = 0; Atomics.store(v, i, ++i);'),
  'a notify after a write whose value is used': waking('start(); console.log(Atomics.add(v, 0, 1));'),
  'a loop around a wait whose expected value has a side effect': waiting(
    'start(); let n = 0; Atomics.wait(v, 0, n++, 100); console.log(data[0]);',
  ),
  'a loop that would not try the lock again': contended(
    section('const seen = Atomics.compareExchange(v, 0, 0, 1); if (seen === 1) Atomics.wait(v, 0, 1);'),
  ),
  'a loop that would repeat a count': contended(
    section('let tries = 0; if (++tries && Atomics.compareExchange(v, 0, 0, 1) !== 0) Atomics.wait(v, 0, 1);'),
  ),
};

for (const [desc, cases] of Object.entries(OFFERED)) {
  describe(desc, () => {
    for (const [name, [program, code, before, after]] of Object.entries(cases)) {
      it(name, async () => assert.deepEqual(await accept(program(code)), { desc, code: code.replace(before, after) }));
    }
  });
}

for (const [name, files] of Object.entries(NOT_OFFERED)) it(`does not offer ${name}`, () => assertNoneOffered(files));

it('has no rule that fixes automatically', () => {
  // ESLint refuses a fix from a rule that does not declare `fixable`.
  assert.deepEqual(
    Object.values(plugin.rules).map(({ meta }) => meta.fixable),
    Array(14).fill(undefined),
  );
});
