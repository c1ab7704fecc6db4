const { workerData } = require('node:worker_threads');
const { randomBytes } = require('node:crypto');

const { bytes } = workerData;
const output = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
output.write(randomBytes(16).toString('hex'), 'ascii');
