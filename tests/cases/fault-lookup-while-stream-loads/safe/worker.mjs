import { parentPort } from 'node:worker_threads';

import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
const blocked = new Set();
for await (const line of createInterface({ input: createReadStream('blocked.txt') })) blocked.add(line);
parentPort.on('message', (name) => {
  parentPort.postMessage(blocked.has(name));
});
