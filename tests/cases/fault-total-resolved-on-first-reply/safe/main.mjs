import { Worker, workerData } from 'node:worker_threads';

function countWords(files) {
  return new Promise((resolve, reject) => {
    const counts = [];
    for (const file of files) {
      const worker = new Worker(new URL('./worker.mjs', import.meta.url), { workerData: file });
      worker.on('error', reject);
      worker.on('message', (count) => {
        counts.push(count);
        if (counts.length === files.length) resolve(counts.reduce((a, b) => a + b, 0));
      });
    }
  });
}
console.log('Total', await countWords(['a.txt', 'b.txt', 'c.txt']));
