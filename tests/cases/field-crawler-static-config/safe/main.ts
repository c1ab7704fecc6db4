import { Worker } from 'node:worker_threads';
import { Settings } from './settings.js';

Settings.maxDepth = Number(process.argv[2] ?? 4);

const crawler = new Worker(new URL('./crawl.js', import.meta.url), { workerData: Settings.maxDepth });
crawler.on('error', console.error);
crawler.on('message', (page: string) => console.log(page));
