const bounds = new Float64Array(new SharedArrayBuffer(16));
const importer = new Worker('./import-shapes.js');
importer.postMessage({ type: 'attach', bounds });

document.querySelector('canvas').addEventListener('pointerup', async ({ offsetX, offsetY }) => {
  await navigator.locks.request('board-bounds', async () => { // race: no-ineffective-lock
    bounds[0] = Math.max(bounds[0], offsetX); // race: no-ineffective-lock, no-non-atomic-read-modify-write
    bounds[1] = Math.max(bounds[1], offsetY); // race: no-ineffective-lock, no-non-atomic-read-modify-write
  });
});

document.querySelector('#file').addEventListener('change', ({ target }) => {
  importer.postMessage({ type: 'import', file: target.files[0] });
});
