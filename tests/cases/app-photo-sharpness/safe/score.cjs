const { readFileSync } = require('node:fs');
const { parentPort, workerData: { memory, photos } } = require('node:worker_threads');

const counters = new Int32Array(memory.buffer, 0, 2);
const scores = new Float32Array(memory.buffer, 64, photos.length);

function* claimed() {
  for (let n; (n = Atomics.add(counters, 0, 1)) < photos.length; ) yield n;
}

for (const n of claimed()) {
  const pixels = readFileSync(photos[n]);
  for (let i = 1; i < pixels.length; i++) scores[n] += Math.abs(pixels[i] - pixels[i - 1]);
  scores[n] /= pixels.length;
  Atomics.add(counters, 1, 1);
}
parentPort.postMessage('finished');
