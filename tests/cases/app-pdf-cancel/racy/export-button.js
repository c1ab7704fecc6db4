const worker = new Worker(new URL('./paginate.js', import.meta.url));

function startExport(pages) {
  const token = new Uint8Array(new ArrayBuffer(1)); // race: no-unshared-state
  worker.postMessage({ pages, token }); // race: no-unshared-state
  return () => Atomics.store(token, 0, 1); // race: no-unshared-state
}

document.querySelector('#export').onclick = () => {
  document.querySelector('#cancel').onclick = startExport(800);
};
worker.onmessage = ({ data }) => {
  document.querySelector('#status').textContent = data;
};
