import { readFile } from 'node:fs/promises';
import { workerData as port } from 'node:worker_threads';

port.on('message', async (request) => {
  const text = await readFile(`partials/${request.name}.html`, 'utf8').catch(() => '');
  port.postMessage(text);
});
