export class Stock {
  private cells: Int32Array;
  constructor(buffer: SharedArrayBuffer) {
    this.cells = new Int32Array(buffer);
  }
  private enter() {
    while (Atomics.exchange(this.cells, 0, 1) !== 0) Atomics.wait(this.cells, 0, 1);
  }
  private leave() {
    Atomics.store(this.cells, 0, 0);
    Atomics.notify(this.cells, 0);
  }
  dispense(tablets: number) {
    this.enter(); // race: require-lock-release
    if (this.cells[1] < tablets) throw new RangeError('out of stock'); // race: require-lock-release
    this.cells[1] -= tablets;
    this.leave();
  }
}
