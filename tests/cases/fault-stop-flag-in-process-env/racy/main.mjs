import { Worker } from 'node:worker_threads';

new Worker(new URL('./worker.mjs', import.meta.url));
process.on('SIGINT', () => { process.env.STOP = '1'; }); // race: no-unshared-state
