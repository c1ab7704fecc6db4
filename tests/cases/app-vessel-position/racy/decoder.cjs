const { workerData } = require('node:worker_threads');
const { Fix } = require('./fix.cjs');

const fix = new Fix(workerData);
let minutes = 0;
setInterval(() => {
  minutes += 1;
  fix.write(51.9 + minutes / 600, 4.1 - minutes / 900); // race: no-unsynchronized-write
}, 250);
