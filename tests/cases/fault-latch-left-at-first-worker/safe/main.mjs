import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const done = new Int32Array(new SharedArrayBuffer(4));
  const out = new Int32Array(new SharedArrayBuffer(16));
  for (let id = 0; id < 4; id++) new Worker(new URL(import.meta.url), { workerData: { done, out, id } });
  for (let n; (n = Atomics.load(done, 0)) < 4; ) Atomics.wait(done, 0, n);
  console.log(out.join());
} else {
  const { done, out, id } = workerData;
  out[id] = id * id;
  Atomics.add(done, 0, 1);
  Atomics.notify(done, 0);
}
