import { COUNT, openTable } from './table.js';

self.addEventListener('message', ({ data }) => {
  const { header, codes, widths } = openTable(data);
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  for (let code = 32; code < 256; code++) {
    const slot = Atomics.load(header, COUNT);
    codes[slot] = code;
    widths[slot] = context.measureText(String.fromCodePoint(code)).width;
    Atomics.store(header, COUNT, slot + 1);
  }
}, { once: true });
