import { testRule } from './test-rule.js';

testRule('no-check-then-act', {
  'a stock check and then a subtraction': {
    id: 'testThenWrite',
    shared: 'seats',
    main: 'seats[0] = 1; start(0); start(1);',
    worker: 'if (Atomics.load(seats, 0) > 0) «Atomics.sub(seats, 0, 1)»;',
    message:
      '`seats[0]` is tested and then written in a separate step, and another worker can write it in between (worker.mjs:2), so the test may no longer hold. Use `Atomics.compareExchange`, or one lock around both steps.',
    quiet: {
      'the tester is the only writer': [' start(1);', ''],
      'the write is a compareExchange': ['sub(seats, 0, 1)', 'compareExchange(seats, 0, 1, 0)'],
      'the other writer cannot make the test false': ['start(1);', 'Atomics.add(seats, 0, 1);'],
    },
  },
  'a maximum': {
    id: 'testThenWrite',
    shared: 'best',
    main: 'start(0); start(1);',
    worker:
      'const score = Math.floor(Math.random() * 100);\nif (score > Atomics.load(best, 0)) «Atomics.store(best, 0, score)»;',
    quiet: {
      'the write is a flag that is harmless to set twice': [
        'score > Atomics.load(best, 0)) Atomics.store(best, 0, score)',
        '!Atomics.load(best, 0)) Atomics.store(best, 0, 1)',
      ],
    },
  },
  'a second read that is taken to be the same': {
    id: 'testThenReread',
    shared: 'depth items',
    main: 'depth[0] = 1; start();\nAtomics.store(depth, 0, 0);',
    worker: 'const size = Atomics.load(depth, 0);\nif (size > 0) console.log(items[«Atomics.load(depth, 0)» - 1]);',
    message:
      '`depth[0]` is tested and then read again, and the main thread can write it in between (main.mjs:3), so the second value may not pass the test. Read it once, into a variable.',
    quiet: { 'the tested value is used': ['Atomics.load(depth, 0) - 1', 'size - 1'] },
  },
});
