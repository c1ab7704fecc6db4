const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const turn = new Int32Array(new SharedArrayBuffer(4));
const heaps = new Uint8Array(new SharedArrayBuffer(3));
heaps.set([3, 5, 7]);

for (const seat of [0, 1]) {
  const player = new Worker(join(__dirname, 'player.cjs'), { workerData: { turn, heaps, seat } });
  player.on('message', (moves) => console.log(`seat ${seat} made ${moves} moves`));
}
