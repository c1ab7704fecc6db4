import { Worker } from 'node:worker_threads';

const height = new Int32Array(new SharedArrayBuffer(4));
const pallets = new Int32Array(new SharedArrayBuffer(4 * 50));
for (let i = 0; i < 50; i++) pallets[i] = 9000 + i;
height[0] = 50;
for (let n = 0; n < 3; n++) {
  new Worker(new URL('./forklift.mjs', import.meta.url), { workerData: { height, pallets } }).on('message', console.log);
}
