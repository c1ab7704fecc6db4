import { workerData } from 'node:worker_threads';

const RATE = 0.004;
const PAYMENT = 1311.66;
const { balance, months } = workerData;

for (let month = months.first; month < months.end; month++) {
  const growth = (1 + RATE) ** month;
  balance[month] = balance[0] * growth - (PAYMENT * (growth - 1)) / RATE;
}
