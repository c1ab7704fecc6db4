import { Worker } from 'node:worker_threads';

import { bus } from './bus.mjs';
bus.on('progress', (n) => console.log(n));
new Worker(new URL('./worker.mjs', import.meta.url)).on('message', (n) => bus.emit('progress', n));
