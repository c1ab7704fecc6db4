import { workerData } from 'node:worker_threads';
import { CREDITS, touch } from './account.mjs';

const { account, texts } = workerData;

while (texts.length > 0) {
  if (Atomics.load(account, CREDITS) > 0) {
    Atomics.sub(account, CREDITS, 1);
    touch(account);
    console.log('sent', texts.shift());
  } else {
    Atomics.wait(account, CREDITS, 0);
  }
}
