// Preloaded into every thread of a docs program, to give the schedules their handshakes.
// Marks are lines of a file, so the program's own memory and messages stay as the page shows them.
const { appendFileSync, readFileSync } = require('node:fs');
const { setTimeout: sleep } = require('node:timers/promises');

const { wait } = Atomics;
const idle = new Int32Array(new SharedArrayBuffer(4));
// The engine's own count is the only way to know that a thread is asleep without waking it.
const sleepers = new Function('view', 'return %AtomicsNumWaitersForTesting(view, 0)');

const mark = (name) => appendFileSync('marks', `${name}\n`);
const count = (name) => readFileSync('marks', 'utf8').split(`${name}\n`).length - 1;

function blockUntil(condition) {
  while (!condition()) wait(idle, 0, 0, 2);
}

Atomics.wait = (...args) => {
  mark('blocked');
  return wait(...args);
};

Object.assign(globalThis, {
  mark,
  marked: (name) => count(name) > 0,

  /** Blocks until `name` is marked. */
  until: (name) => blockUntil(() => count(name) > 0),

  /** The same, leaving the event loop free. */
  async later(name) {
    while (count(name) === 0) await sleep(2);
  },

  /** Blocks until `name` is marked, or a working lock has stopped the thread that would mark it. */
  untilOrLockedOut: (name) => blockUntil(() => count(name) > 0 || count('blocked') > 0),

  /** Blocks until two threads are here, and returns `value`. */
  meet(value) {
    mark('met');
    blockUntil(() => count('met') >= 2);
    return value;
  },

  /** The same, unless a working lock keeps the second thread out. */
  meetOrLockOut(value) {
    mark('met');
    blockUntil(() => count('met') >= 2 || count('blocked') > 0);
    return value;
  },

  /** Blocks until that many threads sleep on the first cell of `view`. */
  untilAsleep: (view, threads = 1) => blockUntil(() => sleepers(view) >= threads),
});
