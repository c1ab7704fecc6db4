const engine = new Worker(new URL('./engine.js', import.meta.url), { type: 'module' });

engine.addEventListener('message', ({ data }) => {
  document.querySelector('#nodes').textContent = `${data.nodes} positions`;
});
document.querySelector('#board').addEventListener('drop', () => {
  engine.postMessage({ command: 'moved' });
});
engine.postMessage({ command: 'ponder' });
