import { Worker, isMainThread, workerData } from 'node:worker_threads';

const HEAD = 0, STOP = 1 << 30;
if (isMainThread) {
  const ctl = new Int32Array(new SharedArrayBuffer(8));
  new Worker(new URL(import.meta.url), { workerData: ctl });
  for (let i = 0; i < 5; i++) { Atomics.add(ctl, HEAD, 1); Atomics.notify(ctl, HEAD); }
  setTimeout(() => {
    Atomics.or(ctl, HEAD, STOP);
    Atomics.notify(ctl, HEAD);
  }, 500);
} else {
  const ctl = workerData;
  let seen = 0;
  for (;;) {
    const head = Atomics.load(ctl, HEAD);
    if (head & STOP) break;
    if (seen < head) console.log('job', seen++);
    else Atomics.wait(ctl, HEAD, seen);
  }
}
