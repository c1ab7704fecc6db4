const { Worker, isMainThread, workerData } = require('node:worker_threads');

const TURN = 0;
const PILE = 1;
const MOVES = 2;

function play({ table, me }) {
  const rival = 1 - me;
  for (let over = false; !over; ) {
    while (Atomics.load(table, TURN) !== me) Atomics.wait(table, TURN, rival);
    if (table[PILE] > 0) {
      table[PILE] -= table[PILE] % 4 || 1;
      table[MOVES]++;
      if (table[PILE] === 0) console.log(`player ${me} wins on move ${table[MOVES]}`);
    }
    over = table[PILE] === 0;
    Atomics.store(table, TURN, rival);
    Atomics.notify(table, TURN);
  }
}

if (isMainThread) {
  const table = new Int32Array(new SharedArrayBuffer(12));
  table[PILE] = 21;
  for (const me of [0, 1]) new Worker(__filename, { workerData: { table, me } });
} else {
  play(workerData);
}
