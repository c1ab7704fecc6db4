const { readFile } = require('node:fs/promises');
const { workerData } = require('node:worker_threads');

const { file, memory } = workerData;
const header = new Int32Array(memory, 0, 2);

readFile(file, 'utf8')
  .catch(() => '{}')
  .then((text) => {
    header[1] = Buffer.from(memory, 8).write(text);
    Atomics.store(header, 0, 1);
    Atomics.notify(header, 0);
  });
