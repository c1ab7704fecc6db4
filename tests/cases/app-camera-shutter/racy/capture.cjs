const { copyFileSync } = require('node:fs');
const { workerData } = require('node:worker_threads');

const frames = new Uint32Array(workerData.due); // race: valid-atomics

function sleepWhile(taken) {
  Atomics.wait(frames, 0, taken); // race: valid-atomics
}

for (let taken = 0; taken < workerData.total; taken++) {
  while (Atomics.load(frames, 0) === taken) sleepWhile(taken);
  copyFileSync('preview.jpg', `frames/${String(taken).padStart(4, '0')}.jpg`);
}
