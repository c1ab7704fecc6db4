import { parentPort, workerData } from 'node:worker_threads';
import { Money } from './money.mjs';

Money.currency = workerData.currency;
for (const [n, cents] of workerData.totals.entries()) {
  parentPort.postMessage(`Invoice ${n + 1}: ${Money.format(cents)}`);
}
