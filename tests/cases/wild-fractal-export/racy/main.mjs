import { Worker } from 'node:worker_threads';
import { once } from 'node:events';
import { writeFile } from 'node:fs/promises';

const SIDE = 256;
const pixels = new Uint8Array(new SharedArrayBuffer(SIDE * SIDE));
const bands = [0, 1, 2, 3].map((band) =>
  once(new Worker(new URL('./band.mjs', import.meta.url), { workerData: { pixels, band, side: SIDE } }), 'exit'));
await Promise.race(bands); // race: no-read-before-ready
await writeFile('fractal.pgm', `P2 ${SIDE} ${SIDE} 255 ${pixels.join(' ')}`); // race: no-read-before-ready, no-unsynchronized-write
