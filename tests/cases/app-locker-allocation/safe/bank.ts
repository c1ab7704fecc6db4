export class LockerBank {
  readonly #mutex: Int32Array;
  readonly #parcels: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.#mutex = new Int32Array(memory, 0, 1);
    this.#parcels = new Int32Array(memory, 4);
  }

  #enter(): Disposable {
    while (Atomics.compareExchange(this.#mutex, 0, 0, 1) !== 0) Atomics.wait(this.#mutex, 0, 1);
    return { [Symbol.dispose]: () => this.#leave() };
  }

  #leave(): void {
    Atomics.store(this.#mutex, 0, 0);
    Atomics.notify(this.#mutex, 0, 1);
  }

  deposit(parcel: number): number {
    using held = this.#enter();
    const locker = this.#parcels.indexOf(0);
    if (locker === -1) throw new RangeError('no free locker');
    this.#parcels[locker] = parcel;
    return locker;
  }
}
