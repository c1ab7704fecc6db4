import { workerData } from 'node:worker_threads';
import { Lock } from './lock.js';

const lock = new Lock(workerData.word);
const climate: Float64Array = workerData.climate;

setInterval(() => {
  lock.acquire();
  climate[0] = 18 + Math.random() * 8;
  climate[1] = 60 + Math.random() * 30;
  lock.release();
}, 50);
