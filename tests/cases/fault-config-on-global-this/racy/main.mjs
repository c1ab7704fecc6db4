import { Worker } from 'node:worker_threads';

globalThis.appConfig = { retries: 3 }; // race: no-unshared-state
new Worker(new URL('./worker.mjs', import.meta.url));
