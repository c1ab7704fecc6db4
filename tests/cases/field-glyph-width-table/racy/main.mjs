import { Worker } from 'node:worker_threads';
import { glyphTable } from './glyphs.mjs';

const memory = new SharedArrayBuffer(4 + 128 * 4);
const glyphs = glyphTable(memory);
const loader = new Worker(new URL('./font.mjs', import.meta.url), { workerData: memory });
const preview = setInterval(() => console.log(glyphs.widthOf(65) + glyphs.widthOf(86)), 10);
loader.on('exit', () => clearInterval(preview));
