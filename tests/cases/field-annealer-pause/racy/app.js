const optimiser = new Worker('optimiser.js');
const output = document.getElementById('wire-length');

optimiser.onmessage = ({ data }) => {
  output.textContent = data.toFixed(2);
};
document.getElementById('start').addEventListener('click', () => optimiser.postMessage('start'), { once: true });
document.getElementById('finish').onclick = () => optimiser.postMessage('finish');
