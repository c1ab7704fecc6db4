import { parentPort, workerData } from 'node:worker_threads';

const { height, pallets } = workerData;
function* take() {
  let top;
  while ((top = Atomics.sub(height, 0, 1)) > 0) {
    yield pallets[top - 1];
  }
}
const moved = [];
for (const pallet of take()) moved.push(`P${pallet}`);
parentPort.postMessage(moved);
