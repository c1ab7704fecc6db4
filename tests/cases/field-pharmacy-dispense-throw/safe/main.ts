import { Worker } from 'node:worker_threads';

const stock = new Int32Array(new SharedArrayBuffer(4 * 3));
stock.set([40, 5, 90]);
const workerOptions = { workerData: { stock, latch: new SharedArrayBuffer(4) } };
new Worker(new URL('./counter.js', import.meta.url), workerOptions);
new Worker(new URL('./counter.js', import.meta.url), workerOptions);
