export class RateTable {
  constructor(memory) {
    this.count = new Int32Array(memory, 0, 1);
    this.pence = new Int32Array(memory, 4);
  }
  load(rates) {
    this.pence.set(rates);
    Atomics.store(this.count, 0, rates.length);
    Atomics.notify(this.count, 0);
  }
  rateFor(band) {
    while (Atomics.load(this.count, 0) === 0) Atomics.wait(this.count, 0, 0);
    return this.pence[band];
  }
}
