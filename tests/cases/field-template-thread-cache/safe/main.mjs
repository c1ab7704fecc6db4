import { Worker } from 'node:worker_threads';
import { invalidate, render } from './templates.mjs';

for (const city of ['Oslo', 'Lima']) {
  const worker = new Worker(new URL('./forecast.mjs', import.meta.url), { workerData: { city } });
  worker.on('message', (page) => console.log(render('{text} ({misses} compiled)', page)));
}
setTimeout(invalidate, 20);
