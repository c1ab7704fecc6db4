import { parentPort, workerData } from 'node:worker_threads';
import { lock } from './futex.js';

const MUTEX = 0;
const BREAK = 1;
const heap = new Int32Array((workerData as WebAssembly.Memory).buffer);

function malloc(bytes: number): number {
  using guard = lock(heap, MUTEX);
  const address = heap[BREAK];
  if (address + bytes > heap.byteLength) return 0;
  heap[BREAK] = address + bytes;
  return address;
}

parentPort!.postMessage([malloc(64), malloc(4096), malloc(1 << 20)]);
