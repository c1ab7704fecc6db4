export class Gate {
  #open: Int32Array;

  constructor(readonly memory = new SharedArrayBuffer(4)) {
    this.#open = new Int32Array(memory);
  }

  pass(): void {
    while (Atomics.load(this.#open, 0) === 0) Atomics.wait(this.#open, 0, 0); // race: require-notify
  }

  open(): void {
    Atomics.store(this.#open, 0, 1); // race: require-notify
    Atomics.notify(this.#open, 0, 1); // race: require-notify
  }
}
