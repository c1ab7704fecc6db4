const { createHash } = require('node:crypto');
const { workerData } = require('piscina');

const words = new Int32Array(workerData.filter);
const readWord = (index) => Atomics.load(words, index);
const swapWord = (index, from, to) => Atomics.compareExchange(words, index, from, to) === from;

function setBit(bit) {
  const index = bit >>> 5;
  let word;
  do {
    word = readWord(index);
  } while (!swapWord(index, word, word | (1 << (bit & 31))));
}

module.exports = (urls) => {
  for (const url of urls) {
    const digest = createHash('sha1').update(url).digest();
    for (const at of [0, 2, 4]) setBit(digest.readUInt16LE(at) % (words.length * 32));
  }
};
