import { parentPort, workerData } from 'node:worker_threads';
import { Settings } from './settings.js';

Settings.maxDepth = workerData;

function visit(page: string, depth: number): void {
  parentPort!.postMessage(page);
  if (depth >= Settings.maxDepth) return;
  for (const child of ['docs', 'blog']) {
    visit(`${page}/${child}`, depth + 1);
  }
}

visit('', 0);
