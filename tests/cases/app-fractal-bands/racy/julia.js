const SIZE = 512;
const BANDS = 4;
const shades = new Uint8Array(new SharedArrayBuffer(SIZE * SIZE));

function paint() {
  const image = new ImageData(SIZE, SIZE);
  for (let pixel = 0; pixel < shades.length; pixel++) {
    image.data[pixel * 4 + 3] = shades[pixel]; // race: no-read-before-ready, no-unsynchronized-write
  }
  document.querySelector('canvas').getContext('2d').putImageData(image, 0, 0);
}

const finishes = [];
for (let band = 0; band < BANDS; band++) {
  const worker = new Worker('band.js');
  finishes.push(new Promise((resolve) => (worker.onmessage = resolve)));
  worker.postMessage({ shades, size: SIZE, top: (band * SIZE) / BANDS, rows: SIZE / BANDS });
}
Promise.race(finishes).then(paint); // race: no-read-before-ready
