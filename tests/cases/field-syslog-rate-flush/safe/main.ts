import { Worker } from 'node:worker_threads';
import { Metric } from './metric.js';

const metrics = new Int32Array(new SharedArrayBuffer(Metric.Count * 4));
const collector = new Worker(new URL('./collector.js', import.meta.url), { workerData: metrics });

function drain(metric: Metric): number {
  return Atomics.exchange(metrics, metric, 0);
}

const reporter = setInterval(() => {
  console.log(`${drain(Metric.Lines)} lines, ${drain(Metric.Bytes)} bytes`);
}, 1000);
collector.once('exit', () => clearInterval(reporter));
