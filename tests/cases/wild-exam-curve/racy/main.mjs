import { Worker } from 'node:worker_threads';

const classes = [[61, 72, 80], [55, 90], [47, 68, 77]];
const sums = new Float64Array(new SharedArrayBuffer(8 * classes.length));
classes.forEach((marks, id) => {
  const input = { marks, id, sums };
  new Worker(new URL('./marker.mjs', import.meta.url), { workerData: input }).on('message', (share) => console.log(id, share));
});
