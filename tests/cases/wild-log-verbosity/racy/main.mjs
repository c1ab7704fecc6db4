import { Worker } from 'node:worker_threads';
import { Settings } from './settings.mjs';

function configure(argv) {
  Settings.skipHidden = !argv.includes('--all'); // race: no-unshared-state
}
configure(process.argv);
const names = ['.cache', 'notes.txt', 'plan.md'];
const indexer = new Worker(new URL('./indexer.mjs', import.meta.url), { workerData: { names } });
indexer.on('message', (indexed) => console.log(indexed));
