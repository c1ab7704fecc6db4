import { Worker } from 'node:worker_threads';
import { once } from 'node:events';

const claimed = new Int32Array(new SharedArrayBuffer(4));
const answer = new Float64Array(new SharedArrayBuffer(16));
const seekers = Array.from({ length: 3 }, (_, lane) =>
  new Worker(new URL('./seek.mjs', import.meta.url), { workerData: { claimed, answer, lane } }));
await Promise.all(seekers.map((seeker) => once(seeker, 'exit')));
console.log(claimed[0] ? `code ${answer[0]} from lane ${answer[1]}` : 'no code');
