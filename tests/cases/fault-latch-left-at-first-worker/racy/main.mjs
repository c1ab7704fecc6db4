import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const done = new Int32Array(new SharedArrayBuffer(4));
  const out = new Int32Array(new SharedArrayBuffer(16));
  for (let id = 0; id < 4; id++) new Worker(new URL(import.meta.url), { workerData: { done, out, id } });
  while (Atomics.load(done, 0) === 0) Atomics.wait(done, 0, 0); // race: no-read-before-ready, require-wait-loop
  console.log(out.join()); // race: no-read-before-ready, no-unsynchronized-write
} else {
  const { done, out, id } = workerData;
  out[id] = id * id; // race: no-read-before-ready, no-unsynchronized-write
  Atomics.add(done, 0, 1);
  Atomics.notify(done, 0);
}
