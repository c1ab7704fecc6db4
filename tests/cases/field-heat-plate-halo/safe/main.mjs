import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const SIDE = 66;
const BANDS = 4;
const makeGrid = () => new Float32Array(new SharedArrayBuffer(SIDE * SIDE * 4)).fill(100, 0, SIDE);
const grids = [makeGrid(), makeGrid()];
const arrivals = new Int32Array(new SharedArrayBuffer(4));

await Promise.all(Array.from({ length: BANDS }, (_, band) => once(
  new Worker(new URL('./band.mjs', import.meta.url), { workerData: { grids, arrivals, band, bands: BANDS, side: SIDE } }),
  'exit',
)));
console.log(grids[0][SIDE * 5 + 33]);
