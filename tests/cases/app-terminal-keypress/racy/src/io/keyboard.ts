export class Keyboard {
  #latch: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.#latch = new Int32Array(memory);
  }

  get idle(): boolean {
    return this.#latch[0] === 0; // race: no-plain-busy-wait
  }

  press(code: number): void {
    Atomics.store(this.#latch, 0, code);
  }

  take(): number {
    return Atomics.exchange(this.#latch, 0, 0);
  }
}
