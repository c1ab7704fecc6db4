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
    for (let seen = Atomics.load(this.#applied, 0); seen < position; seen = Atomics.load(this.#applied, 0)) {
      Atomics.wait(this.#applied, 0, seen);
    }
  }
}
