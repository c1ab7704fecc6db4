export class Attendance {
  constructor(buffer) {
    this.buffer = buffer;
    this.cells = new Uint32Array(buffer);
  }

  get admitted() {
    return Atomics.load(this.cells, 0); // race: no-non-atomic-read-modify-write
  }

  set admitted(count) {
    Atomics.store(this.cells, 0, count); // race: no-non-atomic-read-modify-write
  }
}
