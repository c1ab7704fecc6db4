import { workerData } from 'node:worker_threads';
import { acquire, release } from './lock.js';

const { word, climate } = workerData;
setInterval(() => {
  acquire(word);
  climate[0] = 18 + Math.random() * 6;
  climate[1] = 60 + Math.random() * 20;
  release(word);
}, 50);
