import { workerData } from 'node:worker_threads';
import { CountDownLatch } from './latch.js';

const { index, width, sizes, count } = workerData;
sizes.setUint32(index * 4, width * width * 3);
new CountDownLatch(count).countDown();
