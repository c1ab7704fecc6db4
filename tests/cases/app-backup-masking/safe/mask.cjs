const { workerData } = require('node:worker_threads');

const KEY = Buffer.from('5a17c3e9', 'hex');
const { block, start, length } = workerData;
const bytes = Buffer.from(block.buffer);
const mine = bytes.slice(start, start + length);

for (let i = 0; i < mine.length; i++) {
  mine[i] ^= KEY[i % KEY.length];
}
