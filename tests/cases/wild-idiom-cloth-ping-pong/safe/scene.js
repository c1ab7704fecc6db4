const heights = new Float32Array(new SharedArrayBuffer(4 * 400));
const physics = new Worker('./physics.js');
const context = document.querySelector('canvas').getContext('2d');

function draw() {
  context.clearRect(0, 0, 400, 300);
  for (let x = 0; x < heights.length; x++) context.fillRect(x, heights[x], 1, 1);
  heights[0] = 0;
  heights[399] = 0;
  physics.postMessage(heights);
}
physics.onmessage = () => requestAnimationFrame(draw);
physics.postMessage(heights);
