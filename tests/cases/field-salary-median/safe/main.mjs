import Piscina from 'piscina';

const pool = new Piscina({ filename: new URL('./stats.mjs', import.meta.url).href, minThreads: 2 });
const salaries = new Float64Array(new SharedArrayBuffer(8 * 6));
salaries.set([52000, 31000, 47000, 88000, 39000, 61000]);
const engineering = [0, 3, 5];

const [middle, payroll] = await Promise.all([
  pool.run({ salaries }, { name: 'median' }),
  pool.run({ salaries, rows: engineering }, { name: 'total' }),
]);
console.log({ middle, payroll });
await pool.destroy();
