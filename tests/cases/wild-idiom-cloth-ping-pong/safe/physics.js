const GRAVITY = 0.01;

function relax(heights) {
  for (let x = 1; x < heights.length - 1; x++) {
    heights[x] = (heights[x - 1] + heights[x + 1]) / 2 + GRAVITY;
  }
}
onmessage = ({ data }) => {
  relax(data);
  postMessage('stepped');
};
