import { parentPort } from 'node:worker_threads';

import { readFile } from 'node:fs/promises';
parentPort.on('message', async ({ file, signal, port }) => {
  try {
    port.postMessage({ text: await readFile(file, 'utf8') });
  } catch (error) {
    port.postMessage({ error });
  } finally {
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  }
});
