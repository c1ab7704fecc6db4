import { workerData } from 'node:worker_threads';
import { JobControl } from './control.js';

const control = new JobControl(workerData.memory);
for (let block = 0; block < 10; block++) console.log(workerData.volume, control.checkpoint());
