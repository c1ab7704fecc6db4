import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const SIDE = 15;
const letters = new Uint8Array(new SharedArrayBuffer(SIDE * SIDE));
for (let cell = 0; cell < letters.length; cell++) letters[cell] = 65 + (cell % 26);

const start = (parity) =>
  new Worker(new URL('./flip.mjs', import.meta.url), { workerData: { letters, side: SIDE, parity } });
await Promise.all([once(start(0), 'exit'), once(start(1), 'exit')]);
console.log(String.fromCharCode(...letters.subarray(0, SIDE)));
