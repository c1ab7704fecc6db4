const atlas = new SharedArrayBuffer(4 + 128 * 4);
const measured = new Int32Array(atlas, 0, 1);
const widths = new Float32Array(atlas, 4, 128);
new Worker('./measure.js').postMessage(atlas);

function widthOf(code) {
  if (Atomics.load(measured, 0) !== 1) return 8;
  return widths[code];
}
function frame() {
  document.querySelector('#caret').style.left = `${widthOf(65) * 12}px`;
  requestAnimationFrame(frame);
}
frame();
