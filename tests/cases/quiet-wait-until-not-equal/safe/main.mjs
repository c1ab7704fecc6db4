import { Worker, workerData } from 'node:worker_threads';
const s = new Int32Array(new SharedArrayBuffer(12));
new Worker(new URL('./worker.mjs', import.meta.url), { workerData: s });
for (let i = 0; i < 100; i++) {
  while (Atomics.load(s, 0) !== 0) Atomics.wait(s, 0, 1);
  s[1] = i;
  Atomics.xor(s, 0, 1); Atomics.notify(s, 0);
}
