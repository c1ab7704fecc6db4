const NONE = -1;
const flights = [{ callSign: 'KLM31' }, { callSign: 'SAS902' }, { callSign: 'AFR7' }];
const selection = new Int32Array(new SharedArrayBuffer(4));
selection[0] = NONE;

const tracker = new Worker(new URL('./tracker.js', import.meta.url));
tracker.postMessage({ selection, count: flights.length });

function caption() {
  const selected = Atomics.load(selection, 0);
  return selected === NONE ? 'no target' : flights[selected].callSign;
}

(function draw() {
  document.querySelector('#target').textContent = caption();
  requestAnimationFrame(draw);
})();
