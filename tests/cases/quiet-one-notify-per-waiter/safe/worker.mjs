import { workerData } from 'node:worker_threads';
Atomics.wait(workerData.gate, 0, 0);
console.log(workerData.params[0]);
