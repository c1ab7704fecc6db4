import { parentPort, workerData } from 'node:worker_threads';

const { yields, turbine } = workerData;

for (let hour = 0; hour < 8760; hour++) {
  const wind = 6 + 4 * Math.sin(hour / 30 + turbine);
  yields[turbine] += 1.8 * wind ** 3;
}
parentPort.postMessage('simulated');
