const WRITTEN = 0;
const READ = 1;
const CAPACITY = 1024;

export const allocate = () => new SharedArrayBuffer(8 + CAPACITY);

export class PipeWriter {
  constructor(memory) {
    this.marks = new Int32Array(memory, 0, 2);
    this.bytes = new Uint8Array(memory, 8);
  }

  put(byte) {
    const at = Atomics.load(this.marks, WRITTEN);
    const next = (at + 1) % CAPACITY;
    if (next === Atomics.load(this.marks, READ)) return false;
    this.bytes[at] = byte;
    Atomics.store(this.marks, WRITTEN, next);
    return true;
  }
}

export class PipeReader {
  constructor(memory) {
    this.marks = new Int32Array(memory, 0, 2);
    this.bytes = new Uint8Array(memory, 8);
  }

  *[Symbol.iterator]() {
    for (;;) {
      const at = Atomics.load(this.marks, READ);
      while (Atomics.load(this.marks, WRITTEN) === at) Atomics.wait(this.marks, WRITTEN, at, 10);
      const byte = this.bytes[at];
      Atomics.store(this.marks, READ, (at + 1) % CAPACITY);
      yield byte;
    }
  }
}
