import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const state = new BigInt64Array(new SharedArrayBuffer(8));
  new Worker(new URL(import.meta.url), { workerData: { state } });
} else Atomics.store(workerData.state, 0, Date.now()); // race: valid-atomics
