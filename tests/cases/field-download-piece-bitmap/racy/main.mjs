import Tinypool from 'tinypool';

const PIECES = 64;
const pool = new Tinypool({ filename: new URL('./verify.mjs', import.meta.url).href, maxThreads: 4 });
const verified = new Uint8Array(new SharedArrayBuffer(PIECES / 8));

const checks = [];
for (let piece = 0; piece < PIECES; piece++) {
  checks.push(pool.run({ piece, bytes: new Uint8Array(1024).fill(piece), verified }));
}
await Promise.all(checks);
console.log(verified.every((byte) => byte === 0xff) ? 'complete' : 'incomplete');
await pool.destroy();
