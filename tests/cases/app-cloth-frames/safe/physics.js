let heights;

self.onmessage = ({ data }) => {
  if (data.type === 'mesh') {
    heights = data.heights;
  } else if (data.type === 'step') {
    for (let x = 1; x < heights.length - 1; x++) {
      heights[x] += (heights[x - 1] + heights[x + 1] - 2 * heights[x]) / 4;
    }
    self.postMessage('stepped');
  }
};
