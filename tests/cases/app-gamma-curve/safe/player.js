const memory = new SharedArrayBuffer(4 + 256);
const built = new Int32Array(memory, 0, 1);
const curve = new Uint8Array(memory, 4);
new Worker('./build-curve.js').postMessage({ memory, gamma: 2.2 });

const video = document.querySelector('video');
const context = document.querySelector('canvas').getContext('2d');

function paint() {
  context.drawImage(video, 0, 0);
  if (Atomics.load(built, 0) === 1) {
    const frame = context.getImageData(0, 0, 640, 360);
    for (let i = 0; i < frame.data.length; i++) frame.data[i] = curve[frame.data[i]];
    context.putImageData(frame, 0, 0);
  }
  requestAnimationFrame(paint);
}
paint();
