import { readdirSync } from 'node:fs';
import { Worker } from 'node:worker_threads';

const FUNCTIONS = 5000;
const threads = Number(process.argv[2] ?? 4);
const files = readdirSync('coverage');
const ran = new Uint8Array(new SharedArrayBuffer(FUNCTIONS));

let exited = 0;
for (let first = 0; first < threads; first++) {
  const worker = new Worker(new URL('./mark.mjs', import.meta.url), { workerData: { files, first, threads, ran } });
  worker.on('exit', () => {
    exited += 1;
    if (exited < threads) return;
    let id = 0;
    while (id < FUNCTIONS && ran[id] === 1) id++;
    console.log(id === FUNCTIONS ? 'every function ran' : `function ${id} never ran`);
  });
}
