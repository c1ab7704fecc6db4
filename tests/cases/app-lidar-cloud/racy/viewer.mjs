import { MessageChannel, Worker } from 'node:worker_threads';

const POINTS = 100_000;
const cloud = new Float32Array(new SharedArrayBuffer(POINTS * 3 * 4));
for (let i = 0; i < cloud.length; i++) cloud[i] = Math.random() * 50;

const worker = new Worker(new URL('./summit.mjs', import.meta.url));
const { port1: inbox, port2: reply } = new MessageChannel();

inbox.once('message', (point) => {
  console.log('highest point', cloud.subarray(point * 3, point * 3 + 3));
  inbox.close();
});

const moved = [reply, cloud.buffer]; // race: valid-atomics
worker.postMessage({ cloud, reply }, moved); // race: valid-atomics
