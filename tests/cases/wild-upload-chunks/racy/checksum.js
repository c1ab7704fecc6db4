self.onmessage = ({ data: { at, bytes } }) => {
  let a = 1, b = 0;
  for (const byte of bytes) {
    a = (a + byte) % 65521;
    b = (b + a) % 65521;
  }
  self.postMessage({ at, sum: b * 65536 + a });
};
