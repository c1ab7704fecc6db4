export class Mutex {
  constructor(private readonly word: Int32Array) {}

  acquire() {
    while (Atomics.compareExchange(this.word, 0, 0, 1)) Atomics.wait(this.word, 0, 1);
    return { [Symbol.dispose]: () => this.release() };
  }

  release() {
    Atomics.store(this.word, 0, 0);
    Atomics.notify(this.word, 0, 1);
  }
}
