import { Worker, workerData } from 'node:worker_threads';

import { registry } from './registry.mjs';
registry.register('upper', (s) => s.toUpperCase()); // race: no-unshared-state
new Worker(new URL('./worker.mjs', import.meta.url), { workerData: 'upper' });
