import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const done = new Int32Array(new SharedArrayBuffer(4));
  const out = new Int32Array(new SharedArrayBuffer(4));
  new Worker(new URL(import.meta.url), { workerData: { done, out } });
  Atomics.wait(done, 0, 1); // race: no-read-before-ready, require-wait-loop
  console.log(out[0]); // race: no-read-before-ready, no-unsynchronized-write
} else {
  workerData.out[0] = 42; // race: no-unsynchronized-write
  Atomics.store(workerData.done, 0, 1);
  Atomics.notify(workerData.done, 0);
}
