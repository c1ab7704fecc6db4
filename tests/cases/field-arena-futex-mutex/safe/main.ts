import { Worker } from 'node:worker_threads';

const memory = new WebAssembly.Memory({ initial: 2, maximum: 2, shared: true });
new Int32Array(memory.buffer)[1] = 1024;
for (let n = 0; n < 3; n++) {
  new Worker(new URL('./allocator.js', import.meta.url), { workerData: memory }).on('message', console.log);
}
