import { Worker } from 'node:worker_threads';

const memory = new SharedArrayBuffer(12);
const agents = [1, 2, 3].map((bidder) =>
  new Worker(new URL('./agent.mjs', import.meta.url), { workerData: { memory, bidder } }));

await Promise.all(agents.map((agent) => new Promise((resolve) => agent.once('exit', resolve))));
const [, price, winner] = new Int32Array(memory);
console.log(`sold to ${winner} for ${price}`);
