import { Worker, isMainThread, workerData } from 'node:worker_threads';

import { once } from 'node:events';
if (isMainThread) {
  const data = new Float64Array(new SharedArrayBuffer(64));
  data.fill(4);
  await once(new Worker(new URL(import.meta.url), { workerData: { data } }), 'exit');
  console.log(data);
} else {
  const { data } = workerData;
  data.set(data.map(Math.sqrt));
}
