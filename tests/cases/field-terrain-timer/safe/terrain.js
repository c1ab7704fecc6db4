self.onmessage = function (event) {
  const { heights, side, seed } = event.data;
  for (let cell = 0; cell < side * side; cell++) {
    heights[cell] = 20 * Math.sin(seed + (cell % side) / 40);
  }
  self.postMessage('generated');
};
