import { workerData } from 'node:worker_threads';
workerData.out[workerData.id] = 1;
