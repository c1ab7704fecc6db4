import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';

const shared = {
  state: new Int32Array(new SharedArrayBuffer(4)),
  keys: new Int32Array(new SharedArrayBuffer(64 * 4)),
  usedAt: new Float64Array(new SharedArrayBuffer(64 * 8)),
};
for (let n = 0; n < availableParallelism(); n++) {
  new Worker(new URL('./serve.mjs', import.meta.url), { workerData: shared });
}
