import { Worker } from 'node:worker_threads';

const shared = new SharedArrayBuffer(4 + 256 * 4);
for (const text of ['alpha', 'beta', 'gamma']) {
  new Worker(new URL('./crc.mjs', import.meta.url), { workerData: { shared, text } }).on('message', console.log);
}
