const WAITING = 0;
const GENERATION = 1;

export function barrier(sync, parties) {
  const generation = Atomics.load(sync, GENERATION);
  if (Atomics.add(sync, WAITING, 1) === parties - 1) {
    Atomics.store(sync, WAITING, 0);
    Atomics.add(sync, GENERATION, 1);
    Atomics.notify(sync, GENERATION);
    return;
  }
  while (Atomics.load(sync, GENERATION) === generation) Atomics.wait(sync, GENERATION, generation);
}
