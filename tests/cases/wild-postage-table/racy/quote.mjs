import { parentPort, workerData } from 'node:worker_threads';
import { RateTable } from './rates.mjs';

parentPort.postMessage(new RateTable(workerData).rateFor(3));
