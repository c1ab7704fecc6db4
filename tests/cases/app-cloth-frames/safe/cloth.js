const POINTS = 400;
const heights = new Float32Array(new SharedArrayBuffer(POINTS * 4));
const physics = new Worker(new URL('./physics.js', import.meta.url), { type: 'module' });
const context = document.querySelector('canvas').getContext('2d');
const pokes = [];

context.canvas.addEventListener('click', ({ offsetX }) => pokes.push(offsetX % POINTS));

function frame() {
  context.clearRect(0, 0, POINTS, 200);
  heights.forEach((height, x) => context.fillRect(x, 100 + height, 1, 1));
  for (const point of pokes.splice(0)) heights[point] += 40;
  physics.postMessage({ type: 'step' });
}

physics.onmessage = () => requestAnimationFrame(frame);
physics.postMessage({ type: 'mesh', heights });
frame();
