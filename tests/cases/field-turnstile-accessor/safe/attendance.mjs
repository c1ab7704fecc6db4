export class Attendance {
  constructor(buffer) {
    this.buffer = buffer;
    this.cells = new Uint32Array(buffer);
  }

  get admitted() {
    return Atomics.load(this.cells, 0);
  }

  admit(count) {
    Atomics.add(this.cells, 0, count);
  }
}
