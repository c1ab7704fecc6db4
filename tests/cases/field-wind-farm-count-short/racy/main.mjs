import { Worker } from 'node:worker_threads';

const TURBINES = 6;
const yields = new Float64Array(new SharedArrayBuffer(8 * TURBINES));

function report() {
  let total = 0;
  for (let turbine = 0; turbine < TURBINES; turbine++) total += yields[turbine]; // race: no-read-before-ready, no-unsynchronized-write
  console.log(`${total.toFixed(0)} kWh`);
}

let replies = 1; // race: no-read-before-ready
for (let turbine = 0; turbine < TURBINES; turbine++) {
  const worker = new Worker(new URL('./turbine.mjs', import.meta.url), { workerData: { yields, turbine } });
  worker.on('message', () => {
    if (++replies === TURBINES) report(); // race: no-read-before-ready
  });
}
