import { workerData } from 'node:worker_threads';

const HIGH_BID_ADDRESS = 1024;
const HEAP32 = new Int32Array(workerData.memory.buffer);

function raise(address, bid) {
  let high = Atomics.load(HEAP32, address >> 2);
  while (bid > high) {
    const found = Atomics.compareExchange(HEAP32, address >> 2, high, bid);
    if (found === high) return;
    high = found;
  }
}

for (const bid of workerData.bids) {
  raise(HIGH_BID_ADDRESS, bid);
}
