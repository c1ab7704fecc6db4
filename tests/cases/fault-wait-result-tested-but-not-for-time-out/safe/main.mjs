import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const out = new Int32Array(new SharedArrayBuffer(4));
  new Worker(new URL(import.meta.url), { workerData: { signal, out } });
  const status = Atomics.wait(signal, 0, 0, 5000);
  if (status === 'timed-out') throw new Error('no answer');
  if (status === 'not-equal') console.log('already finished');
  console.log(Atomics.load(out, 0));
} else {
  Atomics.store(workerData.out, 0, 42);
  Atomics.store(workerData.signal, 0, 1);
  Atomics.notify(workerData.signal, 0);
}
