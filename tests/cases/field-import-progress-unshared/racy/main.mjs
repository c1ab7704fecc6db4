import { Worker } from 'node:worker_threads';

const TOTAL = 400_000;

function createProgress() {
  return new Int32Array(new ArrayBuffer(4)); // race: no-unshared-state
}

const progress = createProgress();
const importer = new Worker(new URL('./import.mjs', import.meta.url), {
  workerData: { progress, total: TOTAL }, // race: no-unshared-state, no-unsafe-map-publication
});

const bar = setInterval(() => {
  const share = Atomics.load(progress, 0) / TOTAL; // race: no-unshared-state, no-unsafe-map-publication
  process.stdout.write(`\r${'#'.repeat(share * 40)}`);
}, 50);
importer.on('exit', () => clearInterval(bar));
