onmessage = ({ data, ports }) => {
  const grid = new Uint8Array(data.grid);
  const options = new Uint8Array(data.options);
  for (let square = 0; square < 81; square++) {
    if (grid[square] !== 0) continue;
    const used = new Set([0]);
    for (let n = 0; n < 9; n++) {
      used.add(grid[square - (square % 9) + n]).add(grid[(square % 9) + 9 * n]);
    }
    options[square] = 10 - used.size;
  }
  ports[0].postMessage('counted');
};
