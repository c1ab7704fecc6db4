import { Worker, isMainThread, workerData } from 'node:worker_threads';
import { Semaphore } from './semaphore.mjs';

if (isMainThread) {
  const free = new Int32Array(new SharedArrayBuffer(4));
  free[0] = 2;
  for (let shot = 0; shot < 5; shot++) new Worker(new URL(import.meta.url), { workerData: { free, shot } });
} else {
  const licence = new Semaphore(workerData.free);
  licence.take();
  try {
    console.log('rendering shot', workerData.shot);
  } finally {
    licence.give();
  }
}
