exports.Attendance = class {
  constructor(memory) {
    this.memory = memory;
    this.stands = new Uint32Array(memory);
  }
  inStand(stand) {
    return this.stands[stand];
  }
  admit(stand) {
    Atomics.add(this.stands, stand, 1);
  }
};
