import { readdir, readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { parentPort } from 'node:worker_threads';

async function* pages() {
  for (const name of await readdir('catalogue')) {
    yield JSON.parse(await readFile(`catalogue/${name}`, 'utf8'));
  }
}

for (;;) {
  parentPort.postMessage({ type: 'begin' }); // race: no-unsafe-map-publication
  for await (const items of pages()) parentPort.postMessage({ type: 'page', items }); // race: no-unsafe-map-publication
  parentPort.postMessage({ type: 'end' });
  await sleep(600_000);
}
