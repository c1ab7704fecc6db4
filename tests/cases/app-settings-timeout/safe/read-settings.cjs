const path = require('node:path');
const { Worker } = require('node:worker_threads');

module.exports = function readSettings(file) {
  const memory = new SharedArrayBuffer(8 + 4096);
  const header = new Int32Array(memory, 0, 2);
  new Worker(path.resolve(__dirname, 'reader.cjs'), { workerData: { file, memory } }).unref();

  const outcome = Atomics.wait(header, 0, 0, 2000);
  if (outcome === 'timed-out') throw new Error(`${file} took too long`);
  const length = header[1];
  return JSON.parse(Buffer.from(memory, 8, length).toString());
};
