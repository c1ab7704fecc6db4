import { Worker, isMainThread } from 'node:worker_threads';

const corners = new Array(4).fill(0).map(() => ({ x: 0 }));

if (isMainThread) new Worker(new URL(import.meta.url));
else console.log(corners[2].x);
