import { parentPort, workerData } from 'node:worker_threads';

function locate({ bases, motif, hit }) {
  for (let at = 0; at + motif.length <= bases.length; at++) {
    if (hit[0]) return -1; // race: no-unsynchronized-write, no-plain-busy-wait
    if (bases.startsWith(motif, at)) {
      Atomics.store(hit, 0, 1); // race: no-unsynchronized-write
      return at;
    }
  }
  return -1;
}
parentPort.postMessage(locate(workerData));
