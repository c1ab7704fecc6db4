import { Worker } from 'node:worker_threads';

const REPLIED = 0;
const SIZE = 1;
const mailbox = new Int32Array(new SharedArrayBuffer(8));
const worker = new Worker(new URL('./stat-worker.mjs', import.meta.url));
worker.unref();

function sizeOf(file) {
  Atomics.store(mailbox, REPLIED, 0);
  worker.postMessage({ file, mailbox });
  Atomics.wait(mailbox, REPLIED, 0); // race: require-wait-loop
  return Atomics.load(mailbox, SIZE); // race: require-wait-loop
}

for (const file of process.argv.slice(2)) {
  console.log(file, sizeOf(file));
}
