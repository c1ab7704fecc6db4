import { Worker, isMainThread, workerData } from 'node:worker_threads';

import { once } from 'node:events';
if (isMainThread) {
  const shared = new SharedArrayBuffer(64);
  const workers = [0, 1].map((id) => new Worker(new URL(import.meta.url), { workerData: { shared, id } }));
  await Promise.all(workers.map((w) => once(w, 'exit')));
  console.log(new Int32Array(shared));
} else {
  const part = new Int32Array(workerData.shared, workerData.id * 32, 8);
  for (let i = 0; i < part.length; i++) part[i] = i * i;
}
