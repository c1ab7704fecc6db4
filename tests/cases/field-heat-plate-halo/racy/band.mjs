import { workerData } from 'node:worker_threads';

const { grids, arrivals, band, bands, side } = workerData;
const rows = (side - 2) / bands;

function meet(step) {
  Atomics.add(arrivals, 0, 1);
  Atomics.notify(arrivals, 0);
  for (let seen; (seen = Atomics.load(arrivals, 0)) < step * bands; ) Atomics.wait(arrivals, 0, seen);
}

let [from, to] = grids;
meet(1);
for (let step = 1; step <= 200; step++) {
  for (let y = 1 + band * rows; y < 1 + (band + 1) * rows; y++) {
    for (let x = 1; x < side - 1; x++) {
      const at = y * side + x;
      to[at] = (from[at - 1] + from[at + 1] + from[at - side] + from[at + side]) / 4; // race: no-unsynchronized-write
    }
  }
  [from, to] = [to, from];
}
