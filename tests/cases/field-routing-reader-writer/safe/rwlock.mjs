const WRITER = -1;

export class ReadWriteLock {
  #holders;

  constructor(buffer) {
    this.#holders = new Int32Array(buffer);
  }

  lockRead() {
    for (;;) {
      const holders = Atomics.load(this.#holders, 0);
      if (holders === WRITER) Atomics.wait(this.#holders, 0, WRITER);
      else if (Atomics.compareExchange(this.#holders, 0, holders, holders + 1) === holders) return;
    }
  }

  unlockRead() {
    if (Atomics.sub(this.#holders, 0, 1) === 1) Atomics.notify(this.#holders, 0);
  }

  lockWrite() {
    let holders;
    while ((holders = Atomics.compareExchange(this.#holders, 0, 0, WRITER)) !== 0) Atomics.wait(this.#holders, 0, holders);
  }

  unlockWrite() {
    Atomics.store(this.#holders, 0, 0);
    Atomics.notify(this.#holders, 0);
  }
}
