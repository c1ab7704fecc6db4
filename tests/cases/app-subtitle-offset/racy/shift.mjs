import { createInterface } from 'node:readline/promises';
import { Worker } from 'node:worker_threads';

const cues = [
  { start: 1200, text: 'Previously...' },
  { start: 4800, text: 'Where were you?' },
];
const worker = new Worker(new URL('./retime.mjs', import.meta.url), { workerData: cues });
worker.on('message', (shifted) => {
  console.table(shifted);
  worker.terminate();
});

const prompt = createInterface({ input: process.stdin, output: process.stdout });
const answer = await prompt.question('Offset in milliseconds: ');
prompt.close();
worker.postMessage({ offset: Number(answer) });
