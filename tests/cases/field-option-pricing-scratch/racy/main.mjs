import { Piscina } from 'piscina';

const STEPS = 200;
const strikes = [80, 90, 100, 110, 120];
const pool = new Piscina({ filename: new URL('./price.mjs', import.meta.url).href });
const prices = new Float64Array(new SharedArrayBuffer(8 * strikes.length));
const row = new Float64Array(new SharedArrayBuffer(8 * (STEPS + 1))); // race: no-unsynchronized-write

await Promise.all(strikes.map((strike, index) => pool.run({ strike, index, row, prices })));
console.table(prices);
await pool.destroy();
