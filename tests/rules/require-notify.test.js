import { testRule } from './test-rule.js';

testRule('require-notify', {
  'a store with no notify': {
    id: 'missingNotify',
    shared: 'gate',
    main: 'start(); «Atomics.store(gate, 0, 1)»;',
    worker: 'while (Atomics.load(gate, 0) === 0) Atomics.wait(gate, 0, 0);',
    message:
      '`gate[0]` is written with no notify after it, so a worker, if already blocked on it (worker.mjs:2), is not woken. Call `Atomics.notify` after the write.',
    quiet: {
      'a notify follows': ['0, 1);', '0, 1); Atomics.notify(gate, 0);'],
      'the waiter polls with a time-out': ['wait(gate, 0, 0)', 'wait(gate, 0, 0, 50)'],
    },
  },
  'a notify before the store': {
    id: 'notifyTooEarly',
    shared: 'gate',
    main: 'start(); Atomics.notify(gate, 0); «Atomics.store(gate, 0, 1)»;',
    worker: 'while (Atomics.load(gate, 0) === 0) Atomics.wait(gate, 0, 0);',
    message:
      '`gate[0]` is written after its notify, so a worker can wake, find the old value and block again (worker.mjs:2). Write first, then notify.',
    quiet: {
      'the store comes first': [
        'Atomics.notify(gate, 0); Atomics.store(gate, 0, 1);',
        'Atomics.store(gate, 0, 1); Atomics.notify(gate, 0);',
      ],
    },
  },
  'a notify on another cell': {
    id: 'notifyOtherCell',
    shared: 'gate',
    main: 'start(); «Atomics.store(gate, 0, 1)»; Atomics.notify(gate, 1);',
    worker: 'while (Atomics.load(gate, 0) === 0) Atomics.wait(gate, 0, 0);',
    message:
      '`gate[0]` is written but another cell is notified, so a worker, if already blocked on this one (worker.mjs:2), is not woken. Notify the cell that was written.',
    quiet: { 'the written cell is notified': ['notify(gate, 1)', 'notify(gate, 0)'] },
  },
  'one of two waiters woken': {
    id: 'wakesTooFew',
    shared: 'gate',
    main: 'start(0); start(1);\nAtomics.store(gate, 0, 1); «Atomics.notify(gate, 0, 1)»;',
    worker: 'while (Atomics.load(gate, 0) === 0) Atomics.wait(gate, 0, 0);',
    message:
      'This wakes at most 1 of the threads blocked on `gate[0]` (worker.mjs:2), so the rest can sleep for ever. Leave out the count to wake them all.',
    quiet: {
      'there is no count': ['notify(gate, 0, 1)', 'notify(gate, 0)'],
      'the count covers both': ['notify(gate, 0, 1)', 'notify(gate, 0, 2)'],
      'there is one waiter': [' start(1);', ''],
    },
  },
});
