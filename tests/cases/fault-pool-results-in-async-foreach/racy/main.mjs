import Piscina from 'piscina';
const pool = new Piscina({ filename: new URL('./worker.mjs', import.meta.url).href });
const sizes = [];
['a', 'b', 'c'].forEach(async (name) => {
  sizes.push(await pool.run(name));
});
console.log('Total', sizes.reduce((a, b) => a + b, 0)); // race: no-read-before-ready
