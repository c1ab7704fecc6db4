import { Worker, setEnvironmentData } from 'node:worker_threads';
new Worker(new URL('./worker.mjs', import.meta.url));
setEnvironmentData('rates', new Map([['EUR', 1.1]])); // race: no-unsafe-map-publication, no-unshared-state, no-read-before-ready
