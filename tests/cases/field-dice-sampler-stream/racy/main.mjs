import { setTimeout as sleep } from 'node:timers/promises';
import { Worker, isMainThread, parentPort, workerData } from 'node:worker_threads';

const CLOSED = 0;

function* throws(control) {
  for (;;) {
    if (control[CLOSED] !== 0) return; // race: no-plain-busy-wait
    yield 1 + Math.floor(Math.random() * 6);
  }
}

function sample(control) {
  const faces = new Array(7).fill(0);
  for (const face of throws(control)) faces[face]++; // race: no-plain-busy-wait
  return faces.slice(1);
}

if (isMainThread) {
  const control = new Int32Array(new SharedArrayBuffer(4));
  const sampler = new Worker(new URL(import.meta.url), { workerData: control });
  sampler.on('message', (faces) => console.log(faces));
  await sleep(500);
  Atomics.store(control, CLOSED, 1);
} else {
  parentPort.postMessage(sample(workerData));
}
