import { workerData } from 'node:worker_threads';

const { letters, side, parity } = workerData;

function swap(a, b) {
  const held = letters[a];
  letters[a] = letters[b];
  letters[b] = held;
}

for (let row = parity; row < side; row += 2) {
  for (let column = row + 1; column < side; column++) {
    swap(row * side + column, column * side + row);
  }
}
