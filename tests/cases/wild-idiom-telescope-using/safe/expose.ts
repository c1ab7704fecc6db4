import { workerData } from 'node:worker_threads';
import { hold } from './guard.js';

const { word, stack, gain } = workerData;
function accumulate(frame: number[]): boolean {
  using _guard = hold(word);
  if (stack[0] > 1000) return false;
  frame.forEach((photons, i) => { stack[i] += photons * gain; });
  return true;
}
let more = true;
while (more) more = accumulate(Array.from({ length: 64 }, () => 1 + Math.random()));
