import { workerData } from 'node:worker_threads';
import { Stats } from './stats.js';

const { lines, ignoredPaths, buffer } = workerData;
const stats = new Stats(buffer);

for (const line of lines) {
  const [path, status, bytes] = line.split(' ');
  if (ignoredPaths.has(path)) continue;
  stats.addRequest(Number(bytes));
  if (Number(status) >= 400) stats.noteError(Number(status));
}
