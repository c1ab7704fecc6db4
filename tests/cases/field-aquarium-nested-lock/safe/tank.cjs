exports.Tank = class Tank {
  #lock;
  #litres;

  constructor(buffer) {
    this.#lock = new Int32Array(buffer, 0, 1);
    this.#litres = new Float64Array(buffer, 8, 1);
  }

  #locked(body) {
    while (Atomics.compareExchange(this.#lock, 0, 0, 1) !== 0) Atomics.wait(this.#lock, 0, 1);
    try {
      return body();
    } finally {
      Atomics.store(this.#lock, 0, 0);
      Atomics.notify(this.#lock, 0, 1);
    }
  }

  level() {
    return this.#locked(() => this.#litres[0]);
  }

  topUp(target) {
    this.#locked(() => {
      if (this.#litres[0] < target) this.#litres[0] = target;
    });
  }
};
