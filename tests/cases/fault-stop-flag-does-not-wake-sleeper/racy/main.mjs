import { Worker, isMainThread, workerData } from 'node:worker_threads';

const HEAD = 0, STOP = 1;
if (isMainThread) {
  const ctl = new Int32Array(new SharedArrayBuffer(8));
  new Worker(new URL(import.meta.url), { workerData: ctl });
  for (let i = 0; i < 5; i++) { Atomics.add(ctl, HEAD, 1); Atomics.notify(ctl, HEAD); }
  setTimeout(() => Atomics.store(ctl, STOP, 1), 500); // race: require-notify
} else {
  const ctl = workerData;
  let seen = 0;
  while (!Atomics.load(ctl, STOP)) {
    if (seen < Atomics.load(ctl, HEAD)) console.log('job', seen++);
    else Atomics.wait(ctl, HEAD, seen); // race: require-notify
  }
}
