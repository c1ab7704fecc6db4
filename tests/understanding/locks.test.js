// Each kind of lock must protect an update, end where it is released, and be told from a second lock of its kind.
import { describe, it } from 'node:test';
import { assertQuiet, assertReports, threads } from '../rules/programs.js';

const TAKE = 'while (Atomics.compareExchange(cells, at, 0, 1) !== 0) Atomics.wait(cells, at, 1);';
const GIVE = 'Atomics.store(cells, at, 0); Atomics.notify(cells, at, 1);';

const READ_WRITE = `function beginRead() {
  for (;;) {
    const readers = Atomics.load(cells, at);
    if (readers >= 0 && Atomics.compareExchange(cells, at, readers, readers + 1) === readers) return;
  }
}
function endRead() { Atomics.sub(cells, at, 1); }
function beginWrite() { while (Atomics.compareExchange(cells, at, 0, -1) !== 0); }
function endWrite() { Atomics.store(cells, at, 0); }`;

const SEMAPHORE = `function down() {
  for (;;) {
    const permits = Atomics.load(cells, at);
    if (permits === 0) Atomics.wait(cells, at, 0);
    else if (Atomics.compareExchange(cells, at, permits, permits - 1) === permits) return;
  }
}
function up() { Atomics.add(cells, at, 1); Atomics.notify(cells, at, 1); }`;

/** Each runs `body` under the lock number `at`. */
const LOCKS = {
  inline: (body) => `${TAKE} ${body} ${GIVE}`,
  'a spin on exchange': (body) => `while (Atomics.exchange(cells, at, 1) === 1); ${body} Atomics.store(cells, at, 0);`,
  'a class': (body) =>
    `class Door { enter() { ${TAKE} } leave() { ${GIVE} } }\nconst door = new Door(); door.enter(); ${body} door.leave();`,
  tryLock: (body) =>
    `const tryLock = () => Atomics.compareExchange(cells, at, 0, 1) === 0;\nif (tryLock()) { ${body} ${GIVE} }`,
  'a callback': (body) =>
    `function guarded(work) { ${TAKE} try { work(); } finally { ${GIVE} } }\nguarded(() => { ${body} });`,
  using: (body) =>
    `function hold() { ${TAKE} return { [Symbol.dispose]() { ${GIVE} } }; }\n{ using held = hold(); ${body} }`,
  waitAsync: (body) =>
    `async function take() { while (Atomics.compareExchange(cells, at, 0, 1) !== 0) await Atomics.waitAsync(cells, at, 1).value; }\nawait take(); ${body} ${GIVE}`,
  'a Web Lock': (body) => `await navigator.locks.request('lock' + at, async () => { ${body} });`,
  'a reader-writer lock': (body) =>
    `${READ_WRITE}\nbeginRead(); console.log(Atomics.load(cells, 7)); endRead();\nbeginWrite(); ${body} endWrite();`,
  'a semaphore': (body) => `${SEMAPHORE}\ndown(); ${body} up();`,
};

const program = (at, code, permits = 0) =>
  threads({
    shared: 'cells hits',
    main: `${permits ? `cells[0] = ${permits}; cells[1] = ${permits}; ` : ''}start(0); start(1);`,
    worker: `const at = ${at};\n${code}`,
  });

for (const [name, locked] of Object.entries(LOCKS)) {
  const permits = name === 'a semaphore' ? 1 : 0;
  describe(name, () => {
    it('protects an update', () => assertQuiet(program(0, locked('hits[0]++;'), permits)));
    it('does not protect one after its release', () =>
      assertReports(program(0, `${locked('hits[1]++;')}\n«hits[0]++»;`, permits), 'lostUpdate'));
    it('is not the same as another', () =>
      assertReports(program('id', locked('«hits[0]++»;'), permits), 'differentLocks'));
  });
}

describe('a read lock', () => {
  const reading = (body) =>
    program(0, `${READ_WRITE}\nbeginWrite(); hits[0] = id; endWrite();\nbeginRead(); ${body} endRead();`);

  it('protects a read', () => assertQuiet(reading('console.log(hits[0]);')));
  it('does not protect an update', () => assertReports(reading('«hits[0]++»;'), 'writeUnderReadLock'));
});

it('does not take a semaphore with two permits for a mutex', () =>
  assertReports(program(0, LOCKS['a semaphore']('«hits[0]++»;'), 2), 'lostUpdate'));
