import { Worker } from 'node:worker_threads';

const QUOTA = 5_000_000_000n;
const usage = new BigUint64Array(new SharedArrayBuffer(8));
const fetchers = process.argv.slice(2).map((url) =>
  new Worker(new URL('./fetcher.mjs', import.meta.url), { workerData: { url, usage } }));

const watchdog = setInterval(() => {
  const used = Atomics.load(usage, 0);
  if (used > QUOTA) {
    console.error(`over quota at ${used} bytes`);
    fetchers.forEach((fetcher) => fetcher.terminate());
  }
}, 1000);
watchdog.unref();
