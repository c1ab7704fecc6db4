const SPOT = 100;
const UP = 1.01;

export default ({ strike, index, row, prices }) => {
  const steps = row.length - 1;
  for (let ups = 0; ups <= steps; ups++) {
    row[ups] = Math.max(0, SPOT * UP ** (2 * ups - steps) - strike); // race: no-unsynchronized-write
  }
  for (let level = steps; level > 0; level--) {
    for (let node = 0; node < level; node++) {
      row[node] = (row[node] + row[node + 1]) / 2; // race: no-unsynchronized-write, no-non-atomic-read-modify-write
    }
  }
  prices[index] = row[0]; // race: no-unsynchronized-write
};
