const { once } = require('node:events');
const { join } = require('node:path');
const { Worker } = require('node:worker_threads');

const raw = new Uint8Array(new SharedArrayBuffer(900));
raw.forEach((_, candidate) => (raw[candidate] = 20 + (candidate % 67)));
const scaled = new Float32Array(new SharedArrayBuffer(900 * 4));
const top = new Int32Array(new SharedArrayBuffer(4));

const markers = [0, 1, 2].map((rank) => new Worker(join(__dirname, 'marker.cjs'), {
  workerData: { raw, scaled, top, rank },
}));

Promise.all(markers.map((marker) => once(marker, 'exit'))).then(() => {
  console.log(scaled.subarray(0, 10));
});
