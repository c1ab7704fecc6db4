const fs = require('node:fs');
const { parentPort, workerData: files } = require('node:worker_threads');

function confirm(question) {
  const reply = new Int32Array(new SharedArrayBuffer(4));
  parentPort.postMessage({ question, reply });
  Atomics.wait(reply, 0, 0);
  return Atomics.load(reply, 0) === 1;
}

for (const file of files) {
  const target = `vendor/${file}`;
  if (!fs.existsSync(target) || confirm(`Overwrite ${target}? `)) fs.copyFileSync(file, target);
}
