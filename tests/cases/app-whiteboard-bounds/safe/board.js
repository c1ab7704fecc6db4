const bounds = new Float64Array(new SharedArrayBuffer(16));
const importer = new Worker('./import-shapes.js');
importer.postMessage({ type: 'attach', bounds });

document.querySelector('canvas').addEventListener('pointerup', async ({ offsetX, offsetY }) => {
  await navigator.locks.request('board-bounds', async () => {
    bounds[0] = Math.max(bounds[0], offsetX);
    bounds[1] = Math.max(bounds[1], offsetY);
  });
});

document.querySelector('#file').addEventListener('change', ({ target }) => {
  importer.postMessage({ type: 'import', file: target.files[0] });
});
