exports.Attendance = class {
  constructor(memory) {
    this.memory = memory;
    this.stands = new Uint32Array(memory);
  }
  inStand(stand) {
    return this.stands[stand];
  }
  admit(stand) {
    this.stands[stand] = this.inStand(stand) + 1; // race: no-non-atomic-read-modify-write
  }
};
