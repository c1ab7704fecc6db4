export class Lock {
  constructor(private readonly word: Int32Array) {}

  acquire(): void {
    while (Atomics.compareExchange(this.word, 0, 0, 1) !== 0) Atomics.wait(this.word, 0, 1);
  }

  async acquireAsync(): Promise<void> {
    while (Atomics.compareExchange(this.word, 0, 0, 1) !== 0) await Atomics.waitAsync(this.word, 0, 1).value;
  }

  release(): void {
    Atomics.store(this.word, 0, 0);
    Atomics.notify(this.word, 0);
  }
}
