import { Worker } from 'node:worker_threads';
import { RateTable } from './rates.mjs';

const memory = new SharedArrayBuffer(4 + 4 * 8);
new Worker(new URL('./quote.mjs', import.meta.url), { workerData: memory }).on('message', console.log);
new RateTable(memory).load([85, 120, 190, 260, 410]); // race: no-unsafe-map-publication
