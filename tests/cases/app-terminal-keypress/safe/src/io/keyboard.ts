export class Keyboard {
  #latch: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.#latch = new Int32Array(memory);
  }

  get idle(): boolean {
    return Atomics.load(this.#latch, 0) === 0;
  }

  press(code: number): void {
    Atomics.store(this.#latch, 0, code);
  }

  take(): number {
    return Atomics.exchange(this.#latch, 0, 0);
  }
}
