import { parentPort, workerData } from 'node:worker_threads';

const carPark = {
  spaces: workerData,
  takeSpace() {
    if (Atomics.sub(this.spaces, 0, 1) > 0) return true;
    Atomics.add(this.spaces, 0, 1);
    return false;
  },
};

let admitted = 0;
for (let car = 0; car < 200; car++) {
  if (!carPark.takeSpace()) continue;
  admitted++;
}
parentPort.postMessage(admitted);
