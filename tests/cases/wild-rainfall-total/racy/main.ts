import { Worker } from 'node:worker_threads';
import { once } from 'node:events';

export async function catchment(gauges: number[][]): Promise<number> {
  const totals = new SharedArrayBuffer(8 * gauges.length);
  await Promise.all(gauges.map((readings, gauge) =>
    once(new Worker(new URL('./gauge.js', import.meta.url), { workerData: { totals, readings, gauge } }), 'exit')));
  const view = new DataView(totals);
  return view.getFloat64(0, true);
}
console.log(await catchment([[0.2, 1.4], [3.1, -1], [0.7]]));
