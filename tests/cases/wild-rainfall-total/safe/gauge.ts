import { workerData } from 'node:worker_threads';

interface Job { totals: SharedArrayBuffer; readings: number[]; gauge: number }
const job = workerData as Job;
const view = new DataView(job.totals);
const offset = job.gauge * 8;
for (const mm of job.readings) {
  if (mm < 0) continue;
  const soFar = view.getFloat64(offset, true);
  view.setFloat64(offset, soFar + mm, true);
}
