import { Worker, isMainThread } from 'node:worker_threads';

const counter = new Int32Array(new SharedArrayBuffer(4)); // race: no-unshared-state
if (isMainThread) {
  let left = 4;
  for (let i = 0; i < 4; i++) new Worker(new URL(import.meta.url)).on('exit', () => {
    if (--left === 0) console.log(Atomics.load(counter, 0)); // race: no-unshared-state
  });
} else {
  for (let i = 0; i < 1000; i++) Atomics.add(counter, 0, 1); // race: no-unshared-state
}
