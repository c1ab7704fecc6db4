const { readFile } = require('node:fs/promises');
const { workerData } = require('node:worker_threads');

const { done, tax, cents } = workerData;

async function assess() {
  const { rate } = JSON.parse(await readFile('rates.json', 'utf8'));
  tax[0] = Math.round(cents * rate); // race: require-wait-loop, no-unsynchronized-write
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}

assess();
