import { Tinypool } from 'tinypool';

const SAMPLES = 4096;
const BLOCK = 512;
const pool = new Tinypool({ filename: new URL('./delta.js', import.meta.url).href });
const altitudes = new Int32Array(new SharedArrayBuffer(4 * (SAMPLES + 1)));
for (let i = 0; i <= SAMPLES; i++) altitudes[i] = Math.round(9000 * Math.sin(i / 1400));

const tasks: Promise<void>[] = [];
const boundaries = altitudes.filter((_, i) => i > 0 && i % BLOCK === 0);
for (let offset = 0; offset < SAMPLES; offset += BLOCK) {
  tasks.push(pool.run({ altitudes, offset, count: BLOCK, following: boundaries[offset / BLOCK] }));
}
await Promise.all(tasks);
console.log(altitudes.subarray(0, 8));
await pool.destroy();
