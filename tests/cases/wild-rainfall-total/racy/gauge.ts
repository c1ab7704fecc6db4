import { workerData } from 'node:worker_threads';

interface Job { totals: SharedArrayBuffer; readings: number[]; gauge: number }
const job = workerData as Job;
const view = new DataView(job.totals);
const offset = 0;
for (const mm of job.readings) {
  if (mm < 0) continue;
  const soFar = view.getFloat64(offset, true); // race: no-non-atomic-read-modify-write
  view.setFloat64(offset, soFar + mm, true); // race: no-non-atomic-read-modify-write
}
