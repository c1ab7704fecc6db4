import Tinypool from 'tinypool';

const CLASSES = 6;
const files = process.argv.slice(2);
const pool = new Tinypool({ filename: new URL('./scan.mjs', import.meta.url).href });
const table = new Uint32Array(new SharedArrayBuffer(CLASSES * 4));

await Promise.all(files.map((file) => pool.run({ file, counts: table })));

for (let kind = 1; kind < CLASSES; kind++) {
  console.log(`${kind}xx`, table[kind]);
}
await pool.destroy();
