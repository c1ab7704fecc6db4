import { COUNT, MAX_GLYPHS, openTable } from './table.js';

const memory = new SharedArrayBuffer(4 + MAX_GLYPHS * 8);
const { header, codes, widths } = openTable(memory);
new Worker(new URL('./font-worker.js', import.meta.url), { type: 'module' }).postMessage(memory);

function widthOf(code) {
  const known = Atomics.load(header, COUNT);
  for (let slot = 0; slot < known; slot++) {
    if (codes[slot] === code) return widths[slot];
  }
  return 8;
}

document.querySelector('input').addEventListener('input', ({ target }) => {
  const pixels = [...target.value].reduce((sum, letter) => sum + widthOf(letter.codePointAt(0)), 0);
  target.style.width = `${pixels}px`;
});
