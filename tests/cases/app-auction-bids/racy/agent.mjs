import { workerData } from 'node:worker_threads';

const [GAVEL, PRICE, LEADER] = [0, 1, 2];
const lot = new Int32Array(workerData.memory);

const tryLock = () => Atomics.compareExchange(lot, GAVEL, 0, 1) === 0;
const unlock = () => Atomics.store(lot, GAVEL, 0);

function bid(amount) {
  tryLock(); // race: no-ineffective-lock
  if (amount > lot[PRICE]) { // race: no-ineffective-lock
    lot[PRICE] = amount; // race: no-ineffective-lock
    lot[LEADER] = workerData.bidder; // race: no-ineffective-lock
  }
  unlock();
  return true;
}

for (let amount = 10; amount < 5000; amount += 7 + workerData.bidder) {
  while (!bid(amount));
}
