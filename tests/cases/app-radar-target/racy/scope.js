const NONE = -1;
const flights = [{ callSign: 'KLM31' }, { callSign: 'SAS902' }, { callSign: 'AFR7' }];
const selection = new Int32Array(new SharedArrayBuffer(4));
selection[0] = NONE;

const tracker = new Worker(new URL('./tracker.js', import.meta.url));
tracker.postMessage({ selection, count: flights.length });

function caption() {
  if (Atomics.load(selection, 0) === NONE) return 'no target'; // race: no-check-then-act
  return flights[Atomics.load(selection, 0)].callSign; // race: no-check-then-act
}

(function draw() {
  document.querySelector('#target').textContent = caption();
  requestAnimationFrame(draw);
})();
