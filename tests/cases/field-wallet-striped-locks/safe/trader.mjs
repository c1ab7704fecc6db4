import { workerData } from 'node:worker_threads';

const { stripes, coins, step } = workerData;

function withStripe(stripe, body) {
  while (Atomics.compareExchange(stripes, stripe, 0, 1) !== 0) Atomics.wait(stripes, stripe, 1);
  try {
    body();
  } finally {
    Atomics.store(stripes, stripe, 0);
    Atomics.notify(stripes, stripe, 1);
  }
}

function pay(from, to, amount) {
  const low = Math.min(from % stripes.length, to % stripes.length);
  const high = Math.max(from % stripes.length, to % stripes.length);
  const move = () => {
    if (coins[from] < amount) return;
    coins[from] -= amount;
    coins[to] += amount;
  };
  withStripe(low, () => (low === high ? move() : withStripe(high, move)));
}

for (let trade = 0; trade < 10_000; trade++) pay(trade % 100, (trade * step + 1) % 100, 5);
