const worker = new Worker(new URL('./paginate.js', import.meta.url));

function startExport(pages) {
  const token = new Uint8Array(new SharedArrayBuffer(1));
  worker.postMessage({ pages, token });
  return () => Atomics.store(token, 0, 1);
}

document.querySelector('#export').onclick = () => {
  document.querySelector('#cancel').onclick = startExport(800);
};
worker.onmessage = ({ data }) => {
  document.querySelector('#status').textContent = data;
};
