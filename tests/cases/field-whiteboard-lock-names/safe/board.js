const marker = new Float64Array(new SharedArrayBuffer(16));
const physics = new Worker(new URL('./physics.js', import.meta.url), { type: 'module' });
physics.postMessage(marker);

async function dragTo(x, y) {
  await navigator.locks.request('marker', () => {
    marker[0] = x;
    marker[1] = y;
  });
}

document.addEventListener('pointermove', (event) => dragTo(event.clientX, event.clientY));
