import { workerData } from 'node:worker_threads';

const { finished, density, turns } = workerData;
let estimate = 1;
for (let turn = 1; turn <= turns; turn++) {
  estimate += 1 / (turn * turn + 10);
}
density[0] = estimate;
Atomics.store(finished, 0, 1);
Atomics.notify(finished, 0);
