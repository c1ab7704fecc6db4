import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Round } from './round.js';

const round = new Int32Array(new SharedArrayBuffer(4));
const stride = availableParallelism();

for (let first = 0; first < stride; first++) {
  const miner = new Worker(new URL('./miner.js', import.meta.url), { workerData: { round, first, stride } });
  miner.on('message', (nonce: number) => {
    console.log('found', nonce);
    Atomics.store(round, 0, Round.Over);
  });
}
