export const COUNT = 0;
export const MAX_GLYPHS = 256;

export const openTable = (memory) => ({
  header: new Int32Array(memory, 0, 1),
  codes: new Uint32Array(memory, 4, MAX_GLYPHS),
  widths: new Float32Array(memory, 4 + MAX_GLYPHS * 4, MAX_GLYPHS),
});
