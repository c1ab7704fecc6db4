import { Worker } from 'node:worker_threads';

const REPLIED = 0;
const SIZE = 1;
const worker = new Worker(new URL('./stat-worker.mjs', import.meta.url));
worker.unref();

function sizeOf(file) {
  const mailbox = new Int32Array(new SharedArrayBuffer(8));
  worker.postMessage({ file, mailbox });
  Atomics.wait(mailbox, REPLIED, 0);
  return Atomics.load(mailbox, SIZE);
}

for (const file of process.argv.slice(2)) {
  console.log(file, sizeOf(file));
}
