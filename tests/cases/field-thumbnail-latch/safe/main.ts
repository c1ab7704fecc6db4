import { Worker } from 'node:worker_threads';
import { CountDownLatch } from './latch.js';

const widths = [64, 128, 256];
const sizes = new DataView(new SharedArrayBuffer(widths.length * 4));
const latch = CountDownLatch.of(widths.length);

for (const [index, width] of widths.entries()) {
  new Worker(new URL('./measure.js', import.meta.url), { workerData: { index, width, sizes, count: latch.count } });
}
latch.wait();
widths.forEach((width, index) => console.log(width, sizes.getUint32(index * 4)));
