import { Worker } from 'node:worker_threads';

const word = new Int32Array(new SharedArrayBuffer(4));
const climate = new Float64Array(new SharedArrayBuffer(16));
new Worker(new URL('./sensor.js', import.meta.url), { workerData: { word, climate } });
setInterval(() => {
  const [celsius, humidity] = climate; // race: no-ineffective-lock, no-unsynchronized-write
  console.log('dew point', celsius - (100 - humidity) / 5);
}, 500);
