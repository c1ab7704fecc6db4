import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { missCount, render } from './templates.mjs';

for (let day = 1; day <= 7; day++) {
  const text = render('{city}, day {day}: dry', { city: workerData.city, day });
  parentPort.postMessage({ text, misses: missCount() });
  await sleep(10);
}
