import { workerData } from 'node:worker_threads';

const { signals, heading } = workerData;
const TUNNEL = 0, VIADUCT = 1;
function reserve(section, then) {
  while (Atomics.compareExchange(signals, section, 0, 1) !== 0) Atomics.wait(signals, section, 1);
  try {
    then();
  } finally {
    Atomics.store(signals, section, 0);
    Atomics.notify(signals, section, 1);
  }
}
const pass = () => console.log(heading, 'clear');
for (let trip = 0; trip < 100; trip++) {
  if (heading === 'up') {
    reserve(TUNNEL, () => reserve(VIADUCT, pass));
  } else {
    reserve(TUNNEL, () => reserve(VIADUCT, pass));
  }
}
