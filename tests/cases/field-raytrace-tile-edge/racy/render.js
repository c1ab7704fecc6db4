const SIZE = 256;
const TILE = 128;
const frame = new Uint8ClampedArray(new SharedArrayBuffer(SIZE * SIZE));
let outstanding = 0;

for (let top = 0; top < SIZE; top += TILE) {
  for (let left = 0; left < SIZE; left += TILE) {
    const shader = new Worker('shade.js');
    outstanding++;
    shader.onmessage = () => {
      if (--outstanding === 0) console.log('centre', frame[(SIZE * SIZE + SIZE) / 2]);
    };
    shader.postMessage({ frame, width: SIZE, top, left, tile: TILE });
  }
}
