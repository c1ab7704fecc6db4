import Tinypool from 'tinypool';

const CLASSES = 6;
const files = process.argv.slice(2);
const pool = new Tinypool({ filename: new URL('./scan.mjs', import.meta.url).href });
const table = new Uint32Array(new SharedArrayBuffer(files.length * CLASSES * 4));

await Promise.all(files.map((file, n) => pool.run({ file, counts: table.subarray(n * CLASSES, (n + 1) * CLASSES) })));

for (let kind = 1; kind < CLASSES; kind++) {
  console.log(`${kind}xx`, files.reduce((sum, _, n) => sum + table[n * CLASSES + kind], 0));
}
await pool.destroy();
