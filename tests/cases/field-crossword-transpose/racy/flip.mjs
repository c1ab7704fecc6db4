import { workerData } from 'node:worker_threads';

const { letters, side, parity } = workerData;

function swap(a, b) {
  const held = letters[a]; // race: no-unsynchronized-write
  letters[a] = letters[b]; // race: no-unsynchronized-write
  letters[b] = held; // race: no-unsynchronized-write
}

for (let row = parity; row < side; row += 2) {
  for (let column = 0; column < side; column++) { // race: no-unsynchronized-write
    swap(row * side + column, column * side + row); // race: no-unsynchronized-write
  }
}
