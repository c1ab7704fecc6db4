const { createHash } = require('node:crypto');
const { workerData } = require('piscina');

const words = new Int32Array(workerData.filter);
const readWord = (index) => Atomics.load(words, index); // race: no-non-atomic-read-modify-write
const writeWord = (index, value) => Atomics.store(words, index, value); // race: no-non-atomic-read-modify-write

function setBit(bit) {
  const index = bit >>> 5;
  const word = readWord(index); // race: no-non-atomic-read-modify-write
  const updated = word | (1 << (bit & 31));
  writeWord(index, updated); // race: no-non-atomic-read-modify-write
}

module.exports = (urls) => {
  for (const url of urls) {
    const digest = createHash('sha1').update(url).digest();
    for (const at of [0, 2, 4]) setBit(digest.readUInt16LE(at) % (words.length * 32));
  }
};
