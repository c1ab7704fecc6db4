import { Worker, isMainThread, workerData } from 'node:worker_threads';

const counter = !isMainThread ? workerData : new Int32Array(new SharedArrayBuffer(4));
if (isMainThread) {
  let left = 4;
  for (let i = 0; i < 4; i++) new Worker(new URL(import.meta.url), { workerData: counter }).on('exit', () => {
    if (--left === 0) console.log(Atomics.load(counter, 0));
  });
} else {
  for (let i = 0; i < 1000; i++) Atomics.add(counter, 0, 1);
}
