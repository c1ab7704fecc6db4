import { workerData } from 'node:worker_threads';

const HIGH_BID_ADDRESS = 1024;
const HEAP32 = new Int32Array(workerData.memory.buffer);

function raise(address, bid) {
  if (bid > Atomics.load(HEAP32, address >> 2)) { // race: no-check-then-act
    Atomics.store(HEAP32, address >> 2, bid); // race: no-check-then-act
  }
}

for (const bid of workerData.bids) {
  raise(HIGH_BID_ADDRESS, bid); // race: no-check-then-act
}
