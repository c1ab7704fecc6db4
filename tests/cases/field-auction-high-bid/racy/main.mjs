import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const memory = new WebAssembly.Memory({ initial: 1, maximum: 1, shared: true });
const books = [[120, 480, 310], [450, 500, 90], [495, 20]];

await Promise.all(books.map((bids) =>
  once(new Worker(new URL('./bidder.mjs', import.meta.url), { workerData: { memory, bids } }), 'exit')));
console.log('sold for', new Int32Array(memory.buffer)[256]);
