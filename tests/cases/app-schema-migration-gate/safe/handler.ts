import { threadId, workerData } from 'node:worker_threads';
import { Gate } from './gate.js';

new Gate(workerData).pass();
console.log(`handler ${threadId} is serving`);
