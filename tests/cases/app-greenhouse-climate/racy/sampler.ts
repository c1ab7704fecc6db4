import { workerData } from 'node:worker_threads';
import { Lock } from './lock.js';

const lock = new Lock(workerData.word);
const climate: Float64Array = workerData.climate;

setInterval(() => {
  lock.acquire(); // race: no-ineffective-lock
  climate[0] = 18 + Math.random() * 8; // race: no-ineffective-lock, no-unsynchronized-write
  climate[1] = 60 + Math.random() * 30; // race: no-ineffective-lock, no-unsynchronized-write
  lock.release();
}, 50);
