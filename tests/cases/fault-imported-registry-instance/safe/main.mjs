import { Worker, workerData } from 'node:worker_threads';

new Worker(new URL('./worker.mjs', import.meta.url), { workerData: 'upper' });
