export class LogPosition {
  readonly #applied: BigInt64Array;

  constructor(memory: SharedArrayBuffer) {
    this.#applied = new BigInt64Array(memory);
  }

  advance(): void {
    Atomics.add(this.#applied, 0, 1n);
    Atomics.notify(this.#applied, 0);
  }

  reach(position: bigint): void {
    while (Atomics.load(this.#applied, 0) < position) { // race: require-wait-loop
      Atomics.wait(this.#applied, 0, Atomics.load(this.#applied, 0)); // race: require-wait-loop
    }
  }
}
