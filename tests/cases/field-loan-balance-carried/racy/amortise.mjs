import { workerData } from 'node:worker_threads';

const RATE = 0.004;
const PAYMENT = 1311.66;
const { balance, months } = workerData;

for (let month = months.first; month < months.end; month++) {
  balance[month] = balance[month - 1] * (1 + RATE) - PAYMENT; // race: no-unsynchronized-write
}
