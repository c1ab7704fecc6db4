import { Worker, isMainThread, workerData } from 'node:worker_threads';
import { Stock } from './stock.js';

if (isMainThread) {
  const buffer = new SharedArrayBuffer(8);
  new Int32Array(buffer)[1] = 60;
  for (let i = 0; i < 3; i++) new Worker(new URL(import.meta.url), { workerData: buffer });
} else {
  try {
    new Stock(workerData).dispense(56);
  } catch (error) {
    console.warn(String(error));
  }
}
