import Tinypool from 'tinypool';

const pool = new Tinypool({ filename: new URL('./insert.mjs', import.meta.url).href, minThreads: 2, maxThreads: 4 });
const bits = new Uint32Array(new SharedArrayBuffer(4 * 32));
const batches = [['/a', '/b/c'], ['/shop', '/cart'], ['/help', '/faq']];
await Promise.all(batches.map((urls) => pool.run({ bits, urls })));
console.log(bits.filter(Boolean).length, 'words in use');
await pool.destroy();
