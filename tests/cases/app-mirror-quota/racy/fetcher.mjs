import { appendFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { workerData } from 'node:worker_threads';

const { url, usage } = workerData;
const response = await fetch(url);

for await (const chunk of response.body) {
  await appendFile(basename(url), chunk);
  Atomics.add(usage, 0, BigInt(chunk.length));
}
