import { parentPort, workerData } from 'node:worker_threads';
import { MODE, Mode } from './mode.js';

const control = new Int32Array(workerData);
let level = 0;
for (let t = 0; ; t++) {
  const mode = Atomics.load(control, MODE);
  if (mode === Mode.Draining) break;
  level += Math.sin(t / 745);
}
parentPort!.postMessage(level);
