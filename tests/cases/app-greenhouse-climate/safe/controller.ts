import { Worker } from 'node:worker_threads';
import { Lock } from './lock.js';

const word = new Int32Array(new SharedArrayBuffer(4));
const climate = new Float64Array(new SharedArrayBuffer(16));
const lock = new Lock(word);
new Worker(new URL('./sampler.js', import.meta.url), { workerData: { word, climate } });

setInterval(async () => {
  await lock.acquireAsync();
  const [celsius, humidity] = climate;
  lock.release();
  console.log('dew point', celsius - (100 - humidity) / 5);
}, 1000);
