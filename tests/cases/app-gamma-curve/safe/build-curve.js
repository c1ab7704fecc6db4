self.onmessage = function ({ data }) {
  const built = new Int32Array(data.memory, 0, 1);
  const curve = new Uint8Array(data.memory, 4);
  for (let level = 0; level < 256; level++) {
    curve[level] = Math.round(255 * (level / 255) ** (1 / data.gamma));
  }
  Atomics.store(built, 0, 1);
};
