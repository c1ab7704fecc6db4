import { workerData } from 'node:worker_threads';
import { columns } from './sheet.mjs';

const { price, shipping } = columns(workerData);
price.forEach((amount, row) => { shipping[row] = amount > 50 ? 0 : 4.5; });
