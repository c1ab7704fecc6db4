import { Worker } from 'node:worker_threads';
import { setTimeout as sleep } from 'node:timers/promises';
import { MODE, Mode } from './mode.js';

const control = new Int32Array(new SharedArrayBuffer(16));
const model = new Worker(new URL('./model.js', import.meta.url), { workerData: control.buffer });
model.on('message', (level: number) => console.log(level));
await sleep(100);
Atomics.store(control, MODE, Mode.Draining);
