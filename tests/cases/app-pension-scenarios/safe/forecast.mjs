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
  const remaining = new Int32Array(new SharedArrayBuffer(4));
  remaining[0] = CONTRIBUTIONS.length;
  for (const scenario of CONTRIBUTIONS.keys()) {
    new Worker(new URL(import.meta.url), { workerData: { scenario, pots, remaining } });
  }
  for (let left; (left = Atomics.load(remaining, 0)) > 0; ) Atomics.wait(remaining, 0, left);
  CONTRIBUTIONS.forEach((monthly, scenario) => {
    console.log(monthly, Math.round(pots[scenario]));
  });
} else {
  const { scenario, pots } = workerData;
  pots[scenario] = simulate(CONTRIBUTIONS[scenario]);
  if (Atomics.sub(workerData.remaining, 0, 1) === 1) Atomics.notify(workerData.remaining, 0);
}
