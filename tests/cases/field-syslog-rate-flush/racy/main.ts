import { Worker } from 'node:worker_threads';
import { Metric } from './metric.js';

const metrics = new Int32Array(new SharedArrayBuffer(Metric.Count * 4));
const collector = new Worker(new URL('./collector.js', import.meta.url), { workerData: metrics });

function drain(metric: Metric): number {
  const value = Atomics.load(metrics, metric); // race: no-non-atomic-read-modify-write
  Atomics.store(metrics, metric, 0); // race: no-non-atomic-read-modify-write
  return value;
}

const reporter = setInterval(() => {
  console.log(`${drain(Metric.Lines)} lines, ${drain(Metric.Bytes)} bytes`); // race: no-non-atomic-read-modify-write
}, 1000);
collector.once('exit', () => clearInterval(reporter));
