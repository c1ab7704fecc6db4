const SIZE = 512;
const BANDS = 4;
const shades = new Uint8Array(new SharedArrayBuffer(SIZE * SIZE));

function paint() {
  const image = new ImageData(SIZE, SIZE);
  for (let pixel = 0; pixel < shades.length; pixel++) {
    image.data[pixel * 4 + 3] = shades[pixel];
  }
  document.querySelector('canvas').getContext('2d').putImageData(image, 0, 0);
}

const outstanding = new Set();
for (let band = 0; band < BANDS; band++) {
  const worker = new Worker('band.js');
  outstanding.add(worker);
  worker.onmessage = () => {
    outstanding.delete(worker);
    if (outstanding.size === 0) paint();
  };
  worker.postMessage({ shades, size: SIZE, top: (band * SIZE) / BANDS, rows: SIZE / BANDS });
}
