const os = require('node:os');
const { Worker } = require('node:worker_threads');

const photos = process.argv.slice(2);
const memory = new WebAssembly.Memory({ initial: 4, maximum: 4, shared: true });
const counters = new Int32Array(memory.buffer, 0, 2);
const scores = new Float32Array(memory.buffer, 64, photos.length);
const meter = setInterval(() => console.log(`${Atomics.load(counters, 1)}/${photos.length}`), 200);

const size = os.availableParallelism();
let finished = 0;
function onFinished() {
  if (++finished !== size) return;
  clearInterval(meter);
  photos.forEach((photo, n) => console.log(photo, scores[n]));
}
for (let n = 0; n < size; n++) {
  new Worker(require.resolve('./score.cjs'), { workerData: { memory, photos } }).once('message', onFinished);
}
