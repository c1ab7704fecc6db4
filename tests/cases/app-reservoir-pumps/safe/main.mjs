import { Worker } from 'node:worker_threads';

const TANKS = 5;
const valves = new Int32Array(new SharedArrayBuffer(TANKS * 4));
const litres = new Float64Array(new SharedArrayBuffer(TANKS * 8)).fill(1000);

const pumps = [[0, 3], [3, 0], [1, 3], [4, 1]].map(([from, to]) => new Promise((resolve) => {
  new Worker(new URL('./pump.mjs', import.meta.url), { workerData: { valves, litres, from, to } }).on('exit', resolve);
}));
Promise.all(pumps).then(() => console.log(litres));
