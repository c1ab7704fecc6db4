import { Worker } from 'node:worker_threads';
const w = new Worker(new URL('./worker.mjs', import.meta.url));
w.postMessage({ type: 'begin' });
for (const rows of [[['a', 1]], [['b', 2]]]) w.postMessage({ type: 'chunk', rows });
w.postMessage({ type: 'commit' });
setInterval(() => w.postMessage({ type: 'get', key: 'a' }), 100);
