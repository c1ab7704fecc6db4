import { Worker } from 'node:worker_threads';
import { once } from 'node:events';

const energy = new BigInt64Array(new SharedArrayBuffer(8));
const roofs = [[0.4, 1.25, 0.9], [0.35, 1.1]];
const inverters = roofs.map((hours) => new Worker(new URL('./inverter.mjs', import.meta.url), { workerData: { energy, hours } }));
await Promise.all(inverters.map((inverter) => once(inverter, 'exit')));
console.log(`${Number(energy[0]) / 1000} kWh`);
