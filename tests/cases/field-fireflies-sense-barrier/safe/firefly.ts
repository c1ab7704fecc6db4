import { workerData } from 'node:worker_threads';

const REMAINING = 0;
const SENSE = 1;
const { phases, gate, id } = workerData as { phases: Float64Array; gate: Int32Array; id: number };
let mySense = 0;

function arrive(): void {
  mySense ^= 1;
  if (Atomics.sub(gate, REMAINING, 1) === 1) {
    Atomics.store(gate, REMAINING, phases.length);
    Atomics.store(gate, SENSE, mySense);
    Atomics.notify(gate, SENSE);
  } else {
    while (Atomics.load(gate, SENSE) !== mySense) Atomics.wait(gate, SENSE, mySense ^ 1);
  }
}

for (let flash = 0; flash < 100; flash++) {
  const mean = phases.reduce((sum, phase) => sum + phase, 0) / phases.length;
  arrive();
  phases[id] += (mean - phases[id]) * 0.1;
  arrive();
}
