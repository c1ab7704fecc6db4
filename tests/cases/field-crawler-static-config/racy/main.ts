import { Worker } from 'node:worker_threads';
import { Settings } from './settings.js';

Settings.maxDepth = Number(process.argv[2] ?? 4); // race: no-unshared-state

const crawler = new Worker(new URL('./crawl.js', import.meta.url));
crawler.on('error', console.error);
crawler.on('message', (page: string) => console.log(page));
