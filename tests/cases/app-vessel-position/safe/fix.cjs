class Fix {
  constructor(memory) {
    this.record = new DataView(memory, 8);
    this.busy = new Int32Array(memory, 0, 1);
  }

  write(latitude, longitude) {
    while (Atomics.exchange(this.busy, 0, 1) === 1);
    this.record.setFloat64(0, latitude, true);
    this.record.setFloat64(8, longitude, true);
    Atomics.store(this.busy, 0, 0);
  }

  read() {
    while (Atomics.exchange(this.busy, 0, 1) === 1);
    const latitude = this.record.getFloat64(0, true);
    const longitude = this.record.getFloat64(8, true);
    Atomics.store(this.busy, 0, 0);
    return { latitude, longitude };
  }
}

module.exports = { Fix };
