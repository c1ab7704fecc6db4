import { parentPort } from 'node:worker_threads';
import { readFileSync } from 'node:fs';

parentPort.on('message', (kind) => {
  parentPort.postMessage(new Map(JSON.parse(readFileSync(`${kind}.json`, 'utf8'))));
});
