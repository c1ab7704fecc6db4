import { Worker } from 'node:worker_threads';
import { once } from 'node:events';
import { ROWS, columns } from './sheet.mjs';

const buffer = new SharedArrayBuffer(3 * ROWS * 8);
const { price, tax, shipping } = columns(buffer);
price.fill(19.99);
const taxed = once(new Worker(new URL('./tax.mjs', import.meta.url), { workerData: buffer }), 'exit');
const shipped = once(new Worker(new URL('./shipping.mjs', import.meta.url), { workerData: buffer }), 'exit');
await Promise.all([taxed, shipped]);
console.log(price[0] + tax[0] + shipping[0]);
