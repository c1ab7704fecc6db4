import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

const tally = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT)); // race: valid-atomics
const suites = process.argv.slice(2).map((file) =>
  new Worker(new URL('./suite.js', import.meta.url), { workerData: { file, tally } }));

await Promise.all(suites.map((suite) => once(suite, 'exit')));
console.log(tally.join(' / '));
