import { parentPort } from 'node:worker_threads';

import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
const blocked = new Set();
createInterface({ input: createReadStream('blocked.txt') }).on('line', (line) => blocked.add(line));
parentPort.on('message', (name) => {
  parentPort.postMessage(blocked.has(name)); // race: no-read-before-ready
});
