import { Worker } from 'node:worker_threads';
import { once } from 'node:events';

const filter = new Worker(new URL('./filter.mjs', import.meta.url));
let trace = new Float32Array(512);

for (let shot = 1; shot <= 5; shot++) {
  for (let i = 0; i < trace.length; i++) trace[i] = Math.sin((i * shot) / 20);
  filter.postMessage(trace, [trace.buffer]);
  [trace] = await once(filter, 'message');
  console.log(shot, trace[100]);
}
await filter.terminate();
