import { Worker, setEnvironmentData } from 'node:worker_threads';
setEnvironmentData('rates', new Map([['EUR', 1.1]]));
new Worker(new URL('./worker.mjs', import.meta.url));
