const FALLBACK_WIDTH = 8;

export function glyphTable(memory) {
  const count = new Int32Array(memory, 0, 1);
  const widths = new Float32Array(memory, 4);
  return {
    append(width) {
      const code = Atomics.add(count, 0, 1); // race: no-unsafe-map-publication
      widths[code] = width; // race: no-unsafe-map-publication, no-unsynchronized-write
    },
    widthOf(code) {
      return code < Atomics.load(count, 0) ? widths[code] : FALLBACK_WIDTH; // race: no-unsafe-map-publication, no-unsynchronized-write
    },
  };
}
