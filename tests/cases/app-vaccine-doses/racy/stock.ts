const enum Cell {
  Available,
  Reserved,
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
    if (Atomics.load(this.cells, Cell.Available) < doses) return false; // race: no-check-then-act
    Atomics.sub(this.cells, Cell.Available, doses); // race: no-check-then-act
    Atomics.add(this.cells, Cell.Reserved, doses);
    return true;
  }

  get reserved(): number {
    return Atomics.load(this.cells, Cell.Reserved);
  }
}
