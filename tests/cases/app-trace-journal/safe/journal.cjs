module.exports = class Journal {
  constructor(memory) {
    this.gate = new Int32Array(memory, 0, 2);
    this.bytes = Buffer.from(memory, 8);
  }

  lock() {
    const ticket = Atomics.add(this.gate, 0, 1);
    for (let serving; (serving = Atomics.load(this.gate, 1)) !== ticket; ) Atomics.wait(this.gate, 1, serving);
  }

  unlock() {
    Atomics.add(this.gate, 1, 1);
    Atomics.notify(this.gate, 1);
  }

  append(line) {
    this.lock();
    const used = this.bytes.readUInt32LE(0);
    const written = this.bytes.write(`${line}\n`, 4 + used);
    this.bytes.writeUInt32LE(used + written, 0);
    this.unlock();
  }
};
