import { Worker } from 'node:worker_threads';
import { Money } from './money.mjs';

Money.currency = process.argv[2] ?? 'EUR'; // race: no-unshared-state
const totals = [129_00, 48_50, 7_99];
console.log('largest:', Money.format(Math.max(...totals)));

const printer = new Worker(new URL('./printer.mjs', import.meta.url), {
  workerData: { totals },
});
printer.on('message', (line) => console.log(line));
