import { Worker, isMainThread, workerData } from 'node:worker_threads';
import { LogPosition } from './log-position.js';

const ENTRIES = 1000;

if (isMainThread) {
  const memory = new SharedArrayBuffer(8);
  new Worker(new URL(import.meta.url), { workerData: memory });
  new LogPosition(memory).reach(BigInt(ENTRIES));
  console.log('the replica has caught up');
} else {
  const position = new LogPosition(workerData);
  for (let entry = 0; entry < ENTRIES; entry++) position.advance();
}
