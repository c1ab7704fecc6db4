import { workerData } from 'node:worker_threads';
import { columns } from './sheet.mjs';

const { price, tax } = columns(workerData);
price.forEach((amount, row) => { tax[row] = amount * 0.2; });
