import { setTimeout as sleep } from 'node:timers/promises';
import { Worker, isMainThread, workerData } from 'node:worker_threads';

const CONTRIBUTIONS = [100, 250, 400, 800];

function simulate(monthly) {
  let pot = 0;
  for (let month = 0; month < 480; month++) {
    pot = pot * (1 + (Math.random() - 0.45) / 20) + monthly;
  }
  return pot;
}

if (isMainThread) {
  const pots = new Float64Array(new SharedArrayBuffer(CONTRIBUTIONS.length * 8));
  for (const scenario of CONTRIBUTIONS.keys()) {
    new Worker(new URL(import.meta.url), { workerData: { scenario, pots } });
  }
  await sleep(500); // race: no-read-before-ready
  CONTRIBUTIONS.forEach((monthly, scenario) => {
    console.log(monthly, Math.round(pots[scenario])); // race: no-read-before-ready, no-unsynchronized-write
  });
} else {
  const { scenario, pots } = workerData;
  pots[scenario] = simulate(CONTRIBUTIONS[scenario]); // race: no-read-before-ready, no-unsynchronized-write
}
