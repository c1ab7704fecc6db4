import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const CHANNELS = 4;
const BINS = 512;
const buffer = new SharedArrayBuffer(CHANNELS * BINS * Float32Array.BYTES_PER_ELEMENT);

function analyse(channel: number) {
  const worker = new Worker(new URL('./channel.js', import.meta.url), { workerData: { buffer, channel, bins: BINS } });
  return once(worker, 'message');
}

await Promise.all([analyse(0), analyse(1), analyse(2), analyse(3)]);
console.log(Math.max(...new Float32Array(buffer)));
