enum Field { Sequence, Latitude, Longitude }

export class Fix {
  constructor(private readonly words: Int32Array) {}

  write(latitude: number, longitude: number): void {
    const sequence = Atomics.load(this.words, Field.Sequence);
    Atomics.store(this.words, Field.Sequence, sequence + 1);
    Atomics.store(this.words, Field.Latitude, latitude);
    Atomics.store(this.words, Field.Longitude, longitude);
    Atomics.store(this.words, Field.Sequence, sequence + 2);
  }

  read(): [number, number] {
    for (;;) {
      const before = Atomics.load(this.words, Field.Sequence);
      if (before & 1) continue;
      const latitude = Atomics.load(this.words, Field.Latitude);
      const longitude = Atomics.load(this.words, Field.Longitude);
      if (Atomics.load(this.words, Field.Sequence) === before) return [latitude, longitude];
    }
  }
}
