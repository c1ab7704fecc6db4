import { workerData } from 'node:worker_threads';

const { valves, litres, from, to } = workerData;

function hold(tank) {
  while (Atomics.compareExchange(valves, tank, 0, 1) !== 0) Atomics.wait(valves, tank, 1);
  return () => {
    Atomics.store(valves, tank, 0);
    Atomics.notify(valves, tank, 1);
  };
}

function pump(amount) {
  const releaseLower = hold(Math.min(from, to));
  const releaseUpper = hold(Math.max(from, to));
  try {
    if (litres[from] < amount) return;
    litres[from] -= amount;
    litres[to] += amount;
  } finally {
    releaseUpper();
    releaseLower();
  }
}

for (let stroke = 0; stroke < 1000; stroke++) pump(2.5);
