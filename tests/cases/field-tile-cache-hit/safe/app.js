const gate = new Int32Array(new SharedArrayBuffer(4));
const elevations = new Float32Array(new SharedArrayBuffer(4 * 64));

for (let n = 0; n < 2; n++) {
  const worker = new Worker(new URL('./tiles.js', import.meta.url), { type: 'module' });
  worker.onmessage = ({ data }) => console.log('elevation', data);
  worker.postMessage({ gate, elevations, tiles: [3, 9, 3, 12] });
}
