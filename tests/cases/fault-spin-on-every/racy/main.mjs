import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const done = new Uint8Array(new SharedArrayBuffer(4));
  for (let id = 0; id < 4; id++) new Worker(new URL(import.meta.url), { workerData: { done, id } });
  while (!done.every(Boolean)) {} // race: no-plain-busy-wait
} else Atomics.store(workerData.done, workerData.id, 1);
