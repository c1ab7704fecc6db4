import { Worker } from 'node:worker_threads';

const TOTAL = 400_000;

function createProgress() {
  return new Int32Array(new SharedArrayBuffer(4));
}

const progress = createProgress();
const importer = new Worker(new URL('./import.mjs', import.meta.url), {
  workerData: { progress, total: TOTAL },
});

const bar = setInterval(() => {
  const share = Atomics.load(progress, 0) / TOTAL;
  process.stdout.write(`\r${'#'.repeat(share * 40)}`);
}, 50);
importer.on('exit', () => clearInterval(bar));
