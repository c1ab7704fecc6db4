import { parentPort, workerData } from 'node:worker_threads';

import { readFileSync } from 'node:fs';
parentPort.postMessage(readFileSync(workerData, 'utf8').split(' ').length);
