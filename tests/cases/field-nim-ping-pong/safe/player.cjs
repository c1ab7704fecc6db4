const { parentPort, workerData } = require('node:worker_threads');

const { turn, heaps, seat } = workerData;
const opponent = 1 - seat;

let moves = 0;
let over = false;
while (!over) {
  while (Atomics.load(turn, 0) !== seat) Atomics.wait(turn, 0, opponent);
  const heap = heaps.findIndex((stones) => stones > 0);
  over = heap === -1;
  if (!over) {
    heaps[heap] -= Math.min(heaps[heap], 2);
    moves++;
  }
  Atomics.store(turn, 0, opponent);
  Atomics.notify(turn, 0);
}
parentPort.postMessage(moves);
