import { workerData } from 'node:worker_threads';

import { registry } from './registry.mjs';
console.log(registry.get(workerData)('hello'));
