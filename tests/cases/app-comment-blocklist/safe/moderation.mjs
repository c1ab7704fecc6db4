import { readFile } from 'node:fs/promises';
import { Worker, setEnvironmentData } from 'node:worker_threads';

const banned = new Set();
setEnvironmentData('banned', banned);

const list = await readFile('banned-words.txt', 'utf8');
for (const word of list.split('\n')) {
  banned.add(word.trim().toLowerCase());
}
const screener = new Worker(new URL('./screener.mjs', import.meta.url));

screener.on('message', ({ id, allowed }) => {
  console.log(id, allowed ? 'published' : 'held');
});

export function submit(id, text) {
  screener.postMessage({ id, text });
}
