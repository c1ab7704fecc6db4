const { createHash } = require('node:crypto');
const { parentPort, workerData } = require('node:worker_threads');

const { header, offset, miners, solved } = workerData;

for (let nonce = offset; nonce < 50_000_000; nonce += miners) {
  if (solved[0]) break; // race: no-unsynchronized-write
  const digest = createHash('sha256').update(`${header}:${nonce}`).digest('hex');
  if (digest.startsWith('00000')) {
    Atomics.store(solved, 0, 1);
    parentPort.postMessage(nonce);
    break;
  }
}
