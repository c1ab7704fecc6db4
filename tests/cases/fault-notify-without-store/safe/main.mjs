import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const bell = new Int32Array(new SharedArrayBuffer(4));
  new Worker(new URL(import.meta.url), { workerData: bell });
  console.log('preparing');
  Atomics.store(bell, 0, 1);
  Atomics.notify(bell, 0);
} else {
  Atomics.wait(workerData, 0, 0);
  console.log('go');
}
