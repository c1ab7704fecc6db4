import { Worker } from 'node:worker_threads';
import { CREDITS, TOUCHED, touch } from './account.mjs';

const account = new Int32Array(new SharedArrayBuffer(8));
const sender = new Worker(new URL('./sender.mjs', import.meta.url), {
  workerData: { account, texts: process.argv.slice(2) },
});

const topUp = setInterval(() => {
  Atomics.add(account, CREDITS, 5);
  Atomics.notify(account, CREDITS);
  touch(account);
}, 1000);

sender.on('exit', () => {
  clearInterval(topUp);
  if (account[TOUCHED]) console.log(`${account[CREDITS]} credits left`);
});
