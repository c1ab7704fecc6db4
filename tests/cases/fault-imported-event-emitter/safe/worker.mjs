import { parentPort } from 'node:worker_threads';

for (let i = 0; i < 100; i++) parentPort.postMessage(i);
