import { rename } from 'node:fs/promises';
import { cpus } from 'node:os';
import { Worker } from 'node:worker_threads';
import { Gate } from './gate.js';

const gate = new Gate();
cpus().forEach(() => new Worker(new URL('./handler.js', import.meta.url), { workerData: gate.memory }));

await rename('data/v1', 'data/v2');
gate.open(); // race: require-notify
