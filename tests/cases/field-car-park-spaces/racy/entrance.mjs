import { parentPort, workerData } from 'node:worker_threads';

const carPark = {
  spaces: workerData,
  isFull() {
    return Atomics.load(this.spaces, 0) <= 0; // race: no-check-then-act
  },
  takeSpace() {
    Atomics.sub(this.spaces, 0, 1); // race: no-check-then-act
  },
};

let admitted = 0;
for (let car = 0; car < 200; car++) {
  if (carPark.isFull()) continue; // race: no-check-then-act
  carPark.takeSpace(); // race: no-check-then-act
  admitted++;
}
parentPort.postMessage(admitted);
