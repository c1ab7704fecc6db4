// Summarises access logs, one worker for each. This application has four deliberate faults for the plugin to find.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { Stats } from './stats.js';

const logs = [
  ['/ 200 5120', '/health 200 2', '/cart 500 310'],
  ['/search 200 2048', '/old 404 120', '/health 200 2'],
];

const stats = new Stats();
const ignoredPaths = new Set(['/favicon.ico']);

const progress = new Worker(new URL('./progress.js', import.meta.url), { workerData: { buffer: stats.buffer } });
const parsers = logs.map(
  (lines) =>
    new Worker(new URL('./parser.js', import.meta.url), { workerData: { lines, ignoredPaths, buffer: stats.buffer } }),
);
ignoredPaths.add('/health');

await Promise.all(parsers.map((parser) => once(parser, 'exit')));
stats.finish();
await once(progress, 'exit');

console.log(`${stats.requests} requests, ${stats.bytes} bytes, last error ${stats.lastError}`);
