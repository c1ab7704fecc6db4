import { Worker, isMainThread, workerData } from 'node:worker_threads';
import { Fix } from './fix.js';

if (isMainThread) {
  const words = new Int32Array(new SharedArrayBuffer(12));
  const fix = new Fix(words);
  const display = setInterval(() => console.log(fix.read()), 20);
  new Worker(new URL(import.meta.url), { workerData: words }).on('exit', () => clearInterval(display));
} else {
  const fix = new Fix(workerData);
  for (let step = 0; step < 1e7; step++) fix.write(52_000_000 + step, 4_000_000 - step);
}
