const { Worker } = require('node:worker_threads');

const kiln = new Worker(`${__dirname}/kiln.cjs`, { workerData: { target: 1200 } });
kiln.once('message', (degrees) => {
  console.log('halted at', degrees);
  kiln.terminate();
});
setTimeout(() => kiln.postMessage('halt'), 200);
