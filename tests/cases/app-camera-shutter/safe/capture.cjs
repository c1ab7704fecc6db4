const { copyFileSync } = require('node:fs');
const { workerData } = require('node:worker_threads');

const frames = new Int32Array(workerData.due);

function sleepWhile(taken) {
  Atomics.wait(frames, 0, taken);
}

for (let taken = 0; taken < workerData.total; taken++) {
  while (Atomics.load(frames, 0) === taken) sleepWhile(taken);
  copyFileSync('preview.jpg', `frames/${String(taken).padStart(4, '0')}.jpg`);
}
