import { parentPort, workerData } from 'node:worker_threads';

const { height, pallets } = workerData;
function* take() {
  while (Atomics.load(height, 0) > 0) { // race: no-check-then-act
    yield pallets[Atomics.sub(height, 0, 1) - 1]; // race: no-check-then-act
  }
}
const moved = [];
for (const pallet of take()) moved.push(`P${pallet}`);
parentPort.postMessage(moved);
