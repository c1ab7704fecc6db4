module.exports = class Journal {
  constructor(memory) {
    this.gate = new Int32Array(memory, 0, 2);
    this.bytes = Buffer.from(memory, 8);
  }

  lock() {
    while (Atomics.load(this.gate, 0) !== 0) Atomics.wait(this.gate, 0, 1); // race: no-check-then-act
    Atomics.store(this.gate, 0, 1); // race: no-check-then-act
  }

  unlock() {
    Atomics.store(this.gate, 0, 0);
    Atomics.notify(this.gate, 0);
  }

  append(line) {
    this.lock(); // race: no-check-then-act
    const used = this.bytes.readUInt32LE(0);
    const written = this.bytes.write(`${line}\n`, 4 + used);
    this.bytes.writeUInt32LE(used + written, 0);
    this.unlock();
  }
};
