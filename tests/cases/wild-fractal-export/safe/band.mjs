import { workerData } from 'node:worker_threads';

const { pixels, band, side } = workerData;
function escapeTime(cx, cy) {
  let x = 0, y = 0, n = 0;
  while (n < 255 && x * x + y * y < 4) {
    [x, y] = [x * x - y * y + cx, 2 * x * y + cy];
    n++;
  }
  return n;
}
for (let row = band * 64; row < (band + 1) * 64; row++) {
  for (let col = 0; col < side; col++) {
    pixels[row * side + col] = escapeTime(col / 85 - 2, row / 128 - 1);
  }
}
