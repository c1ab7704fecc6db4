const PAUSED = 0;
const control = new Int32Array(new SharedArrayBuffer(4));
const runner = new Worker('runner.js');
const resume = document.querySelector('#continue');

runner.onmessage = ({ data }) => {
  document.querySelector('#line').textContent = data.line;
  resume.disabled = false;
};

resume.onclick = () => {
  resume.disabled = true;
  Atomics.store(control, PAUSED, 0); // race: require-notify
};

runner.postMessage({ control, lines: 20, breakpoints: [4, 11] });
