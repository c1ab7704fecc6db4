import { workerData } from 'node:worker_threads';
const { l, data } = workerData;
function lock() {
  return new Promise((resolve) => {
    const attempt = () => { if (Atomics.compareExchange(l, 0, 0, 1) === 0) resolve(); else setTimeout(attempt, 1); };
    attempt();
  });
}
await lock();
data[0] += 1;
Atomics.store(l, 0, 0);
