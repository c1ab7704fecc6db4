import { Worker, isMainThread, workerData } from 'node:worker_threads';

if (isMainThread) {
  const bell = new Int32Array(new SharedArrayBuffer(4));
  new Worker(new URL(import.meta.url), { workerData: bell });
  console.log('preparing');
  Atomics.notify(bell, 0); // race: require-notify, require-wait-loop
} else {
  Atomics.wait(workerData, 0, 0); // race: require-wait-loop, require-notify
  console.log('go');
}
