function hash(text, seed) {
  let h = seed;
  for (const ch of text) h = Math.imul(h ^ ch.codePointAt(0), 16777619);
  return h >>> 0;
}

export default ({ bits, urls }) => {
  for (const url of urls) {
    for (const seed of [3, 7, 11]) {
      const bit = hash(url, seed) % 1024;
      Atomics.or(bits, bit >>> 5, 1 << (bit & 31));
    }
  }
};
