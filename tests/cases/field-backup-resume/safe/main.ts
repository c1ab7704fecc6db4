import { Worker } from 'node:worker_threads';
import { JobControl } from './control.js';

const memory = new SharedArrayBuffer(8);
const control = new JobControl(memory);
for (const volume of ['home', 'mail']) {
  new Worker(new URL('./copier.js', import.meta.url), { workerData: { memory, volume } });
}
setTimeout(() => control.resume(), 300);
