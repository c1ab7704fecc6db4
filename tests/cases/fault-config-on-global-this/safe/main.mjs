import { Worker } from 'node:worker_threads';

globalThis.appConfig = { retries: 3 };
new Worker(new URL('./worker.mjs', import.meta.url), { workerData: globalThis.appConfig });
