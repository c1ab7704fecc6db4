const { workerData } = require('node:worker_threads');
const { randomBytes } = require('node:crypto');

const { bytes } = workerData;
const output = Buffer.from(bytes); // race: no-unshared-state
output.write(randomBytes(16).toString('hex'), 'ascii'); // race: no-unshared-state
