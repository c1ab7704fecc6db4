const FALLBACK_WIDTH = 8;

export function glyphTable(memory) {
  const count = new Int32Array(memory, 0, 1);
  const widths = new Float32Array(memory, 4);
  return {
    append(width) {
      const code = Atomics.load(count, 0);
      widths[code] = width;
      Atomics.store(count, 0, code + 1);
    },
    widthOf(code) {
      return code < Atomics.load(count, 0) ? widths[code] : FALLBACK_WIDTH;
    },
  };
}
