export class RateTable {
  constructor(memory) {
    this.count = new Int32Array(memory, 0, 1);
    this.pence = new Int32Array(memory, 4);
  }
  load(rates) {
    Atomics.store(this.count, 0, rates.length); // race: no-unsafe-map-publication
    Atomics.notify(this.count, 0);
    this.pence.set(rates); // race: no-unsafe-map-publication, no-unsynchronized-write
  }
  rateFor(band) {
    while (Atomics.load(this.count, 0) === 0) Atomics.wait(this.count, 0, 0);
    return this.pence[band]; // race: no-unsafe-map-publication, no-unsynchronized-write
  }
}
