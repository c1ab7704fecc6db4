import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const v = new Int32Array(new SharedArrayBuffer(4));
  const progress = new Int32Array(v.buffer);
  new Worker(new URL(import.meta.url), { workerData: v });
  setInterval(() => console.log(Atomics.load(progress, 0), '%'), 100);
} else for (let i = 1; i <= 100; i++) Atomics.store(workerData, 0, i);
