import { parentPort, workerData } from 'node:worker_threads';

const NO_CALL = 0;
const { request } = workerData;

for (;;) {
  const floor = Atomics.exchange(request, 0, NO_CALL);
  if (floor === NO_CALL) Atomics.wait(request, 0, NO_CALL);
  else parentPort.postMessage(floor);
}
