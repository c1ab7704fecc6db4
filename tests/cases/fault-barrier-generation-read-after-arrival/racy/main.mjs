import { Worker, isMainThread, workerData } from 'node:worker_threads';

const N = 4;
if (isMainThread) {
  const bar = new Int32Array(new SharedArrayBuffer(8));
  for (let i = 0; i < N; i++) new Worker(new URL(import.meta.url), { workerData: bar });
} else {
  const bar = workerData;
  for (let step = 0; step < 10; step++) {
    console.log(step);
    if (Atomics.add(bar, 0, 1) === N - 1) {
      Atomics.store(bar, 0, 0);
      Atomics.add(bar, 1, 1);
      Atomics.notify(bar, 1);
    } else {
      Atomics.wait(bar, 1, Atomics.load(bar, 1)); // race: require-wait-loop
    }
  }
}
