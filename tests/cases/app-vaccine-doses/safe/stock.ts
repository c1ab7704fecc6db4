const enum Cell {
  Available,
  Reserved,
  Guard,
}

export class DoseStock {
  private readonly cells: Int32Array;

  constructor(memory: SharedArrayBuffer) {
    this.cells = new Int32Array(memory);
  }

  deliver(doses: number): void {
    Atomics.add(this.cells, Cell.Available, doses);
  }

  reserve(doses: number): boolean {
    return this.exclusively(() => this.take(doses));
  }

  private exclusively<T>(action: () => T): T {
    while (Atomics.compareExchange(this.cells, Cell.Guard, 0, 1) !== 0) Atomics.wait(this.cells, Cell.Guard, 1);
    try {
      return action();
    } finally {
      Atomics.store(this.cells, Cell.Guard, 0);
      Atomics.notify(this.cells, Cell.Guard, 1);
    }
  }

  private take(doses: number): boolean {
    if (Atomics.load(this.cells, Cell.Available) < doses) return false;
    Atomics.sub(this.cells, Cell.Available, doses);
    Atomics.add(this.cells, Cell.Reserved, doses);
    return true;
  }

  get reserved(): number {
    return Atomics.load(this.cells, Cell.Reserved);
  }
}
