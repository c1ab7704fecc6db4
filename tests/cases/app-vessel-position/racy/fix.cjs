class Fix {
  constructor(memory) {
    this.record = new DataView(memory, 8);
  }

  write(latitude, longitude) {
    this.record.setFloat64(0, latitude, true); // race: no-unsynchronized-write
    this.record.setFloat64(8, longitude, true); // race: no-unsynchronized-write
  }

  read() {
    const latitude = this.record.getFloat64(0, true); // race: no-unsynchronized-write
    const longitude = this.record.getFloat64(8, true); // race: no-unsynchronized-write
    return { latitude, longitude };
  }
}

module.exports = { Fix };
