const BIRDS = 500;
const frames = [0, 1].map(() => new Float32Array(new SharedArrayBuffer(BIRDS * 2 * 4)));
const pen = document.querySelector('canvas').getContext('2d');
const flock = new Worker('flock.js');
let front = 0;

function show() {
  flock.postMessage({ current: frames[front], next: frames[1 - front] });
  const positions = frames[front];
  pen.clearRect(0, 0, 800, 600);
  for (let i = 0; i < positions.length; i += 2) pen.fillRect(positions[i], positions[i + 1], 2, 2);
}

flock.onmessage = () => {
  front = 1 - front;
  requestAnimationFrame(show);
};
show();
