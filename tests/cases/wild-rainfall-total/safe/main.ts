import { Worker } from 'node:worker_threads';
import { once } from 'node:events';

export async function catchment(gauges: number[][]): Promise<number> {
  const totals = new SharedArrayBuffer(8 * gauges.length);
  await Promise.all(gauges.map((readings, gauge) =>
    once(new Worker(new URL('./gauge.js', import.meta.url), { workerData: { totals, readings, gauge } }), 'exit')));
  const view = new DataView(totals);
  return gauges.reduce((sum, _, gauge) => sum + view.getFloat64(gauge * 8, true), 0);
}
console.log(await catchment([[0.2, 1.4], [3.1, -1], [0.7]]));
