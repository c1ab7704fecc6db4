import { workerData } from 'node:worker_threads';
import { Metric } from './metric.js';

const metrics: Int32Array = workerData;
for (let sequence = 0; sequence < 50_000_000; sequence++) {
  const datagram = `<14>cron: job ${sequence} finished`;
  Atomics.add(metrics, Metric.Lines, 1);
  Atomics.add(metrics, Metric.Bytes, datagram.length);
}
