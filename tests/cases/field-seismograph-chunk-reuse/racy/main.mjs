import { Worker } from 'node:worker_threads';

const recorder = new Worker(new URL('./recorder.mjs', import.meta.url));

recorder.on('message', (buffer) => {
  const peak = Math.max(...new Float32Array(buffer));
  console.log('peak ground motion', peak);
});
