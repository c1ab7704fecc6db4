const NEXT = 0;
const EPOCH = 1;

export class OrderNumbers {
  cells;

  constructor(memory) {
    this.memory = memory;
    this.cells = new BigInt64Array(memory);
  }

  static create() {
    const numbers = new OrderNumbers(new SharedArrayBuffer(16));
    numbers.cells[EPOCH] = BigInt(Date.now());
    return numbers;
  }

  next() {
    return this.label(Atomics.add(this.cells, NEXT, 1n));
  }

  reserveBlock() {
    return this.label(Atomics.add(this.cells, NEXT, BigInt(100)));
  }

  label(serial) {
    return `${this.cells[EPOCH].toString(36)}-${serial}`;
  }
}
