const { getEnvironmentData, parentPort } = require('node:worker_threads');

const phrases = getEnvironmentData('phrases');

parentPort.once('message', (key) => {
  parentPort.postMessage(`<h1>${phrases.get(key)}</h1>`);
});
