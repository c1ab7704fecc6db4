const geocoder = new SharedWorker(new URL('./geocoder.js', import.meta.url), { type: 'module' });
const wanted = new Set();

geocoder.port.onmessage = ({ data }) => {
  for (const [address, place] of data.places) console.log(address, place);
};

document.querySelector('#address').addEventListener('change', ({ target }) => wanted.add(target.value));

setInterval(() => {
  if (wanted.size === 0) return;
  geocoder.port.postMessage(wanted);
  wanted.clear();
}, 500);
