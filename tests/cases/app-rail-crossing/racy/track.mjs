import { workerData as signals } from 'node:worker_threads';

export const Section = Object.freeze({ BRIDGE: 0, TUNNEL: 1 });

export function tryOccupy(section) {
  return Atomics.compareExchange(signals, section, 0, 1) === 0;
}

export function occupy(section) {
  while (!tryOccupy(section)) Atomics.wait(signals, section, 1);
}

export function vacate(section) {
  Atomics.store(signals, section, 0);
  Atomics.notify(signals, section);
}
