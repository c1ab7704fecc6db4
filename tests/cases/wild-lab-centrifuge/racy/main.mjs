import { Worker } from 'node:worker_threads';

const shared = new SharedArrayBuffer(16);
const finished = new Int32Array(shared, 0, 1);
const density = new Float64Array(shared, 8, 1);

function awaitDensity() {
  Atomics.wait(finished, 0, 0, 250); // race: require-wait-loop
  return density[0]; // race: require-wait-loop, no-read-before-ready, no-unsynchronized-write
}
new Worker(new URL('./spin.mjs', import.meta.url), { workerData: { finished, density, turns: 1e6 } });
console.log(awaitDensity().toFixed(3));
