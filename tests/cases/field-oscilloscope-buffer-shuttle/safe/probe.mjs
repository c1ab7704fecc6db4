import { workerData } from 'node:worker_threads';

const { port } = workerData;

port.on('message', ({ frequency, buffer }) => {
  const samples = new Int16Array(buffer);
  for (let i = 0; i < samples.length; i++) samples[i] = 30000 * Math.sin((i * frequency) / 8000);
  port.postMessage(buffer, [buffer]);
});
