import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const done = new Uint8Array(new SharedArrayBuffer(4));
  for (let id = 0; id < 4; id++) new Worker(new URL(import.meta.url), { workerData: { done, id } });
  while (![0, 1, 2, 3].every((id) => Atomics.load(done, id))) {}
} else Atomics.store(workerData.done, workerData.id, 1);
