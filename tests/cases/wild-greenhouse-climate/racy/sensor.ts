import { workerData } from 'node:worker_threads';
import { acquire, release } from './lock.js';

const { word, climate } = workerData;
setInterval(() => {
  acquire(word); // race: no-ineffective-lock
  climate[0] = 18 + Math.random() * 6; // race: no-ineffective-lock, no-unsynchronized-write
  climate[1] = 60 + Math.random() * 20; // race: no-ineffective-lock, no-unsynchronized-write
  release(word);
}, 50);
