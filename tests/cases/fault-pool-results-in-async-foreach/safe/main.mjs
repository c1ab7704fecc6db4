import Piscina from 'piscina';
const pool = new Piscina({ filename: new URL('./worker.mjs', import.meta.url).href });
const sizes = [];
await Promise.all(['a', 'b', 'c'].map(async (name) => {
  sizes.push(await pool.run(name));
}));
console.log('Total', sizes.reduce((a, b) => a + b, 0));
