export class Gate {
  #open: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(4)) {
    this.#open = new Int32Array(memory);
  }

  pass(): void {
    while (Atomics.load(this.#open, 0) === 0) Atomics.wait(this.#open, 0, 0);
    // Each worker wakes the next, so that they do not all start at once.
    Atomics.notify(this.#open, 0, 1);
  }

  open(): void {
    Atomics.store(this.#open, 0, 1);
    Atomics.notify(this.#open, 0, 1);
  }
}
