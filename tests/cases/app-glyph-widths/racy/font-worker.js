import { COUNT, openTable } from './table.js';

self.addEventListener('message', ({ data }) => {
  const { header, codes, widths } = openTable(data);
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  for (let code = 32; code < 256; code++) {
    const slot = Atomics.add(header, COUNT, 1); // race: no-unsafe-map-publication
    codes[slot] = code; // race: no-unsafe-map-publication, no-unsynchronized-write
    widths[slot] = context.measureText(String.fromCodePoint(code)).width; // race: no-unsafe-map-publication, no-unsynchronized-write
  }
}, { once: true });
