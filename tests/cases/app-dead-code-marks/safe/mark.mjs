import { readFileSync } from 'node:fs';
import { workerData } from 'node:worker_threads';

const { files, first, threads, ran } = workerData;
for (let n = first; n < files.length; n += threads) {
  for (const id of JSON.parse(readFileSync(`coverage/${files[n]}`, 'utf8'))) ran[id] = 1;
}
