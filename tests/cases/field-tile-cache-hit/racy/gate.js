export async function enter(gate) {
  while (Atomics.compareExchange(gate, 0, 0, 1) === 1) {
    await Atomics.waitAsync(gate, 0, 1).value;
  }
  return function leave() {
    Atomics.store(gate, 0, 0);
    Atomics.notify(gate, 0);
  };
}
