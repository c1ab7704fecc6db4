import { SHARE_ENV, Worker } from 'node:worker_threads';

new Worker(new URL('./worker.mjs', import.meta.url), { env: SHARE_ENV });
process.on('SIGINT', () => { process.env.STOP = '1'; });
