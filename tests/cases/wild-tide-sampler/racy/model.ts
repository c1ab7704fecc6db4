import { parentPort, workerData } from 'node:worker_threads';
import { MODE, Mode } from './mode.js';

const control = new Int32Array(workerData);
let level = 0;
const mode = control[MODE]; // race: no-plain-busy-wait
for (let t = 0; ; t++) { // race: no-plain-busy-wait
  if (mode === Mode.Draining) break; // race: no-plain-busy-wait
  level += Math.sin(t / 745);
}
parentPort!.postMessage(level);
