const marker = new Float64Array(new SharedArrayBuffer(16));
const physics = new Worker(new URL('./physics.js', import.meta.url), { type: 'module' });
physics.postMessage(marker);

async function dragTo(x, y) {
  await navigator.locks.request('marker', () => { // race: no-ineffective-lock
    marker[0] = x; // race: no-ineffective-lock, no-unsynchronized-write
    marker[1] = y; // race: no-ineffective-lock, no-unsynchronized-write
  });
}

document.addEventListener('pointermove', (event) => dragTo(event.clientX, event.clientY));
