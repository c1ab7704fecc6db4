export class LockerBank {
  readonly #mutex: Int32Array;
  readonly #parcels: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.#mutex = new Int32Array(memory, 0, 1);
    this.#parcels = new Int32Array(memory, 4);
  }

  #enter(): void {
    while (Atomics.compareExchange(this.#mutex, 0, 0, 1) !== 0) Atomics.wait(this.#mutex, 0, 1);
  }

  #leave(): void {
    Atomics.store(this.#mutex, 0, 0);
    Atomics.notify(this.#mutex, 0, 1);
  }

  deposit(parcel: number): number {
    this.#enter(); // race: require-lock-release
    const locker = this.#parcels.indexOf(0);
    if (locker === -1) throw new RangeError('no free locker'); // race: require-lock-release
    this.#parcels[locker] = parcel;
    this.#leave();
    return locker;
  }
}
