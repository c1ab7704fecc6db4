const BYTES = 0;
const meter = new Int32Array(new SharedArrayBuffer(8));
const capture = new Worker('./capture.js');
capture.postMessage({ meter, url: '/packets' });

function sample() {
  return Atomics.exchange(meter, BYTES, 0);
}

let billed = 0;
setInterval(() => {
  billed += sample();
  document.querySelector('#billed').textContent = `${billed} bytes`;
}, 1000);
