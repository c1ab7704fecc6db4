import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const stripes = new Int32Array(new SharedArrayBuffer(8 * 4));
const coins = new Int32Array(new SharedArrayBuffer(100 * 4)).fill(50);

const traders = [3, 7, 11].map((step) =>
  new Worker(new URL('./trader.mjs', import.meta.url), { workerData: { stripes, coins, step } }));
await Promise.all(traders.map((trader) => once(trader, 'exit')));
console.log(coins.reduce((sum, held) => sum + held));
