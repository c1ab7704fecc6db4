const BYTES = 0;
const meter = new Int32Array(new SharedArrayBuffer(8));
const capture = new Worker('./capture.js');
capture.postMessage({ meter, url: '/packets' });

function sample() {
  const bytes = Atomics.load(meter, BYTES); // race: no-non-atomic-read-modify-write
  Atomics.store(meter, BYTES, 0); // race: no-non-atomic-read-modify-write
  return bytes;
}

let billed = 0;
setInterval(() => {
  billed += sample();
  document.querySelector('#billed').textContent = `${billed} bytes`;
}, 1000);
