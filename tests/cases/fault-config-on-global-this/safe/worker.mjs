import { workerData } from 'node:worker_threads';

for (let i = 0; i < workerData.retries; i++) console.log('try', i);
