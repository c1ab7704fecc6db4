import { workerData } from 'node:worker_threads';

const EFFICIENCY = 0.96;

function credit(meter, kilowattHours) {
  const wattHours = kilowattHours * EFFICIENCY * 1000;
  Atomics.add(meter, 0, BigInt(Math.round(wattHours)));
}

for (const produced of workerData.hours) {
  if (produced > 0) credit(workerData.energy, produced);
}
